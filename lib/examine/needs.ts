import { fieldPlace, itemPlace, type Place, ROOT } from '../generate/plausible/place';
import { ownOptionalFields, PlausibleValues } from '../generate/plausible/plausible';
import { simplestValue } from '../generate/simplest';
import {
  INVALID_DATE,
  isNullish,
  ITEM,
  listOf,
  type Need,
  numberOf,
  PRESENT,
  RESULT,
  textOf,
  valueOf,
} from '../read/typescript/callers/need';
import type { Task } from '../platform/task';
import { containerShape, isWithin, type Site } from '../schema/fit/sites';
import { timeOf } from '../schema/kinds/built-ins';
import type { Field } from '../schema/schema';
import { fieldNamed, type Shape } from '../schema/space';
import { sourceAt } from '../schema/whole';
import type { Evaluator } from '../search/evaluator';
import type { Sample } from '../search/sample';
import { distinct, sameValue } from '../values/key';
import { seededRandom } from '../values/random';
import { childrenOf } from '../values/tree';
import { arrayOf, entryOf, type ObjectValue, primitive, type Value, withEntry } from '../values/value';
import type { Counterexample } from './counterexample';
import { type Effect, Experiment, type Part } from './experiment';
import { malformedAmong } from './rare';
import { otherTagsAt } from './tags';

const MAX_VARIATIONS = 24;
const FEW_PROPS = 6;
/** A list that still crashes with this many more items is taken to crash at any length. */
const MAX_GROWTH = 4;
const EMPTY = new Set(['undefined', 'null', '""', '0', 'false', '{}', listOf(0)]);

/**
 * Which parts of a minimal failure's props matter, and which values of each crash, found by changing one at a time.
 * It is empty if the props do not matter. A part that there was no renders for is left out, so that it rules out no caller.
 */
export function* needsOf(evaluator: Evaluator, { minimal, dependsOn = [] }: Counterexample): Task<Need[]> {
  const experiment = new Experiment(evaluator, minimal);
  const finder = new NeedFinder(experiment);
  yield* finder.dropNeedlessProps();
  const needs = yield* finder.needsIn(0);
  if (minimal.sample.update) needs.push(...(yield* finder.needsIn(1)));
  const isByAbsence = needs.length > 0 && needs.every(({ values }) => values.every(isNullish));
  // That one absent prop would have helped does not clear the others, with which it crashed in another way.
  if (isByAbsence) return [...needs, ...finder.suspects];
  const parts = experiment.parts.filter(({ source }) => !source);
  const malformed = yield* malformedAmong(new Experiment(evaluator, experiment.failed), parts);
  for (const need of needs)
    if (malformed.some((part) => pathTo(part).join() === need.path.join())) need.malformed = true;
  if (needs.length > 0) return needs;
  // Of two malformed dates, neither cures it alone.
  if (malformed.length > 0)
    return malformed.map((part) => ({ path: pathTo(part), values: [kindOf(part.value)], malformed: true }));
  const related = yield* finder.relatedProps();
  if (related.length > 0) return related;
  if (finder.suspects.length > 0) return finder.suspects;
  // Shrinking has shown that these matter, but no other value tried here got past the crash. So none is known to be safe.
  const { props, update } = minimal.sample;
  const names = update ? [] : dependsOn.filter((key) => !sourceAt(key));
  return names.map((name) => {
    const own = kindOf(entryOf(props, name) ?? primitive(undefined));
    return { path: [name], values: [EMPTY.has(own) ? own : PRESENT] };
  });
}

export function kindOf(value: Value): string {
  if (value.kind === 'primitive') return valueOf(value.value);
  if (value.kind === 'array') return listOf(value.items.length);
  if (value.kind === 'object' && value.entries.length === 0) return '{}';
  return value.kind === 'instance' && value.of === 'Date' && Number.isNaN(timeOf(value)) ? INVALID_DATE : PRESENT;
}

export function pathTo({ parent, field }: Site): string[] {
  if (!parent) return [];
  return [...pathTo(parent), field?.name ?? (parent.value.kind === 'function' ? RESULT : ITEM)];
}

export function placeOf({ parent, field, path }: Site): Place {
  if (!parent) return ROOT;
  return field ? fieldPlace(placeOf(parent), field) : itemPlace(placeOf(parent), path.at(-1));
}

class NeedFinder {
  /** Absent fields with which another failure took this one's place. It may merely have come first. */
  readonly suspects: Need[] = [];
  private readonly plausible: PlausibleValues;

  constructor(private readonly experiment: Experiment) {
    this.plausible = new PlausibleValues(experiment.space, seededRandom(0), { fill: 1, flags: 0 });
  }

  /** Without the generated data, which no caller passes. */
  private propsOf(render: number): Part[] {
    return this.experiment.parts.filter((part) => part.render === render && !part.source);
  }

  /** An input that there was no time to shrink has more parts than could be tried one by one. */
  *dropNeedlessProps(keys?: string[]): Task<void> {
    const { experiment } = this;
    const optional = this.propsOf(0).filter(({ path, field }) => path.length === 1 && field?.optional);
    const dropped = keys ?? optional.map(({ key = '' }) => key);
    if (!keys && dropped.length <= FEW_PROPS) return;
    const fewer = experiment.setting(dropped.map((key) => [key, undefined]));
    if ((yield* experiment.effectOf(fewer)) === 'same') experiment.failed = { ...experiment.failed, sample: fewer };
    else if (dropped.length > 1) {
      const half = Math.ceil(dropped.length / 2);
      yield* this.dropNeedlessProps(dropped.slice(0, half));
      yield* this.dropNeedlessProps(dropped.slice(half));
    }
  }

  *needsIn(render: number): Task<Need[]> {
    // A caller's source does not show what an element or an instance holds.
    const isInView = ({ parent }: Site): boolean =>
      !isWithin(parent, ({ value }) => value.kind === 'element' || value.kind === 'instance');
    const needs: Need[] = [];
    const numbers: Need[] = [];
    for (const site of [this.experiment.root(render), ...this.propsOf(render).filter(isInView)]) {
      const own = site.parent && (yield* this.needAt(site));
      if (own) needs.push(own);
      if (own && site.value.kind === 'primitive' && Number.isFinite(site.value.value)) numbers.push(own);
      needs.push(...(yield* this.absentFields(site)));
    }
    // Where two numbers matter, it is how they compare, and other pairs compare alike.
    if (numbers.length > 1) for (const need of numbers) need.open = true;
    return needs.map((need) => (render > 0 ? { ...need, update: true } : need));
  }

  /** Where no one change helps, as when a value must be among the options: the props that plausible ones cure. */
  *relatedProps(): Task<Need[]> {
    const { experiment } = this;
    const sites = this.propsOf(0).filter(
      ({ path, value, schema }) => path.length === 1 && value.kind !== 'function' && experiment.space.canBuild(schema),
    );
    const cured = (some: Part[]): Task<Effect> =>
      experiment.effectOf(
        experiment.setting(some.map((site) => [site.top, this.plausible.value(site.schema, placeOf(site))])),
      );
    if (sites.length === 0 || (yield* cured(sites)) !== 'passes') return [];
    let related = sites;
    for (const site of sites) {
      const others = related.filter((it) => it !== site);
      if (others.length > 0 && (yield* cured(others)) === 'passes') related = others;
    }
    return related.map((site) => ({ path: pathTo(site), values: [], open: true }));
  }

  private *needAt(site: Part): Task<Need | undefined> {
    const { space } = this.experiment;
    const own = this.containerAt(site)?.kind === 'object' ? PRESENT : kindOf(site.value);
    const effects = new Map<Value, Effect>();
    for (const other of this.variationsOf(site)) {
      effects.set(other, yield* this.effectOf(site, other));
    }
    // Another member may lack a field that this one has, so such a sample may never be run.
    const tags = otherTagsAt(space, site);
    for (const tag of tags) effects.set(tag, yield* this.effectOf(site, tag));
    if (tags.some((tag) => effects.get(tag) === undefined)) return undefined;
    const grown = yield* this.grown(site);
    const having = (effect: Effect): string[] =>
      [...effects, ...grown].filter(([, it]) => it === effect).map(([value]) => kindOf(value));
    const [crashing, passing] = [having('same'), having('passes')];
    // That `undefined` crashes like `null` does not show that any value would.
    const isAnyAlike = crashing.some((it) => !isNullish(it) || !isNullish(own));
    if (passing.length === 0 && (isAnyAlike || having('other').length === 0)) return undefined;

    const isOpenEnded = (value: string): boolean =>
      !EMPTY.has(value) &&
      (textOf(value) ?? numberOf(value)) !== undefined &&
      space.members(site.schema).some(({ kind }) => kind === 'string' || kind === 'template' || kind === 'number');
    // Then it only has to be there.
    const isAnyValue =
      (!EMPTY.has(own) || site.value.kind === 'array') &&
      grown.length === 0 &&
      passing.every((value) => EMPTY.has(value)) &&
      (own === PRESENT || site.value.kind === 'array' || crashing.some(isOpenEnded));
    const values = [...new Set(isAnyValue ? [PRESENT, ...crashing.filter(isNullish)] : [own, ...crashing])];
    return {
      path: pathTo(site),
      values,
      ...(!isAnyValue && values.some(isOpenEnded) && { open: true }),
      ...(isWithin(site, ({ schema }) => space.some(schema, ({ kind }) => kind === 'open')) && { unknown: true }),
      ...(!isAnyValue && !crashing.some(isOpenEnded) && (yield* this.isNamed(site)) && { named: true }),
    };
  }

  /** Whether it is a word that the code knows, such as a key of its table: a copy with one more letter is harmless. */
  private *isNamed(site: Part): Task<boolean> {
    const text = textOf(kindOf(site.value)) ?? '';
    const isRepeated = this.propsOf(site.render).filter(({ value }) => sameValue(value, site.value)).length > 1;
    if (!/^[a-z][\w-]+$/i.test(text) || text in Object.prototype || isRepeated) return false;
    return (yield* this.effectOf(site, primitive(`${text}x`))) === 'passes';
  }

  /** Its shape, if it is made of parts that are changed one by one. An empty dictionary has none. */
  private containerAt({ schema, value }: Site): Shape | undefined {
    if (value.kind !== 'array' && value.kind !== 'object' && value.kind !== 'function') return undefined;
    const shape = containerShape(this.experiment.space, schema, value);
    return shape?.kind === 'object' && shape.indexes && childrenOf(value).length === 0 ? undefined : shape;
  }

  /** Of a container, only the other kinds of value, since its parts have their own turn. */
  private variationsOf(site: Site): Value[] {
    const { space } = this.experiment;
    const { schema, value } = site;
    const own = this.containerAt(site);
    const values = space.members(schema).flatMap((member): Value[] => {
      if (member === own || (member.kind === 'object' && own?.kind === 'object')) return [];
      if (member.kind === 'boolean') return [primitive(true), primitive(false)];
      const some = [this.plausible.value(member, placeOf(site)), simplestValue(space, member)];
      if (member.kind === 'number') return [...some, ...[1, 100].map(primitive)];
      return member.kind === 'string' ? [...some, primitive('Two words')] : some;
    });
    return [...distinct(values)].filter((other) => !sameValue(other, value)).slice(0, MAX_VARIATIONS);
  }

  /** Longer lists, up to the first that does not crash. */
  private *grown(site: Part): Task<[Value, Effect][]> {
    const { space } = this.experiment;
    const { value } = site;
    const shape = containerShape(space, site.schema, value);
    if (value.kind !== 'array' || shape?.kind !== 'array' || !space.canBuild(shape.item)) return [];
    const more = childrenOf(this.plausible.list(shape.item, placeOf(site), value.items.length + MAX_GROWTH));
    const tried: [Value, Effect][] = [];
    for (let length = value.items.length + 1; length <= more.length; length++) {
      const list = arrayOf([...value.items, ...more.slice(value.items.length, length)]);
      const effect = yield* this.effectOf(site, list);
      tried.push([list, effect]);
      if (effect !== 'same') return tried;
    }
    return [];
  }

  private *absentFields(site: Part): Task<Need[]> {
    const { space } = this.experiment;
    const { value } = site;
    const shape = value.kind === 'object' ? containerShape(space, site.schema, value) : undefined;
    if (value.kind !== 'object' || shape?.kind !== 'object') return [];
    const fields = new Set([...ownOptionalFields(shape), ...[fieldNamed(shape, 'children') ?? []].flat()]);
    const absent = [...fields].filter(
      ({ name, schema }) => !entryOf(value, name) && !sourceAt(name) && space.canBuild(schema),
    );
    const needs: Need[] = [];
    for (const field of yield* this.curing(site, absent)) {
      const values = ['undefined'];
      const members = space.members(field.schema);
      for (const empty of distinct(members.map((member) => simplestValue(space, member)))) {
        const changed = withEntry(value, field.name, empty);
        if (EMPTY.has(kindOf(empty)) && (yield* this.effectOf(site, changed)) === 'same') values.push(kindOf(empty));
      }
      needs.push({ path: [...pathTo(site), field.name], values: [...new Set(values)] });
    }
    return needs;
  }

  /** The absent fields that end the crash when they are set. */
  private *curing(site: Part, fields: Field[]): Task<Field[]> {
    const set = (object: ObjectValue, field: Field): ObjectValue => {
      const isFlag = this.plausible.isFlag(field);
      const place = fieldPlace(placeOf(site), field);
      return withEntry(
        object,
        field.name,
        isFlag ? primitive(!field.default) : this.plausible.value(field.schema, place),
      );
    };
    const filled = (some: Field[]): Sample =>
      this.experiment.varied([site, some.reduce(set, site.value as ObjectValue)]);
    const mattering = yield* this.experiment.thatMatter(fields, filled);
    for (const [{ name }, effect] of site.render === 0 ? mattering : [])
      if (effect === 'other') this.suspects.push({ path: [...pathTo(site), name], values: ['undefined'] });
    return mattering.flatMap(([field, effect]) => (effect === 'passes' ? [field] : []));
  }

  private effectOf(part: Part, value: Value): Task<Effect> {
    return this.experiment.effectOf(this.experiment.varied([part, value]));
  }
}
