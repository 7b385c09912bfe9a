import { fieldPlace, itemPlace, type Place, ROOT } from '../../generate/plausible/place';
import { ownOptionalFields, PlausibleValues } from '../../generate/plausible/plausible';
import { simplestValue } from '../../generate/simplest';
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
} from '../../read/typescript/callers/need';
import { now } from '../../render/clock';
import type { Task } from '../../render/task';
import { containerShape, isWithin, rootSite, type Site, sitesOf } from '../../schema/fit/sites';
import { timeOf } from '../../schema/kinds/built-ins';
import type { Field } from '../../schema/schema';
import { fieldNamed, type Shape, type Space } from '../../schema/space';
import type { Evaluator, Failed } from '../../search/evaluator';
import { mapPropSets, type Sample } from '../../search/sample';
import { distinct, sameValue } from '../../values/key';
import { messageOf } from '../../values/print/thrown';
import { seededRandom } from '../../values/random';
import { childrenOf, replaceAt } from '../../values/tree';
import {
  arrayOf,
  entryOf,
  isReservedKey,
  type ObjectValue,
  primitive,
  type Value,
  withEntry,
} from '../../values/value';
import { FORMAT_ERROR } from './sought';

const MAX_RENDERS = 240;
/** Each try that hangs costs real time. */
const MAX_RENDERS_OF_A_HANG = 6;
/** The share of the time limit by which this may run over it. */
const OVERTIME = 0.2;
const MAX_VARIATIONS = 24;
const FEW_PROPS = 6;
/** A list that still crashes with this many more items is taken to crash at any length. */
const MAX_GROWTH = 4;
const EMPTY = new Set(['undefined', 'null', '""', '0', 'false', '{}', listOf(0)]);

type Side = 'props' | 'update';
/** `other`: another failure came first, which shows nothing. Nothing if it was not rendered. */
type Effect = 'same' | 'passes' | 'other' | undefined;

/**
 * Which parts of a minimal failure's props matter, and which values of each crash, found by changing one at a time.
 * It is empty if the props do not matter. A part that there was no time for is left out, so that it rules out no caller.
 */
export function* needsOf(evaluator: Evaluator, minimal: Failed, dependsOn: string[] = []): Task<Need[]> {
  const experiment = new Experiment(evaluator, minimal);
  yield* experiment.dropNeedlessProps();
  const needs = yield* experiment.needsIn('props');
  if (minimal.sample.update) needs.push(...(yield* experiment.needsIn('update')));
  // That one absent prop would have helped does not clear the others, with which it crashed in another way.
  if (needs.length > 0)
    return needs.every(({ values }) => values.every(isNullish)) ? [...needs, ...experiment.suspects] : needs;
  const { sample, failure } = minimal;
  const names = sample.update ? [] : dependsOn.filter((name) => !isReservedKey(name));
  // Of two malformed dates, neither cures it alone.
  const texts = propSites(evaluator.space, sample.props)
    .filter((site) => names.includes(pathTo(site)[0] ?? '') && kindOf(site.value) === '""')
    .map((site) => ({ path: pathTo(site), values: ['""'] }));
  if (texts.length > 0 && FORMAT_ERROR.test(messageOf(failure.error))) return texts;
  const related = yield* experiment.relatedProps();
  if (related.length > 0) return related;
  if (experiment.suspects.length > 0) return experiment.suspects;
  // Shrinking has shown that these matter, though no other value tried here got past the crash.
  return names.map((name) => ({ path: [name], values: [kindOf(entryOf(sample.props, name) ?? primitive(undefined))] }));
}

function kindOf(value: Value): string {
  if (value.kind === 'primitive') return valueOf(value.value);
  if (value.kind === 'array') return listOf(value.items.length);
  if (value.kind === 'object' && value.entries.length === 0) return '{}';
  return value.kind === 'instance' && value.of === 'Date' && Number.isNaN(timeOf(value)) ? INVALID_DATE : PRESENT;
}

/** Without the generated data, which no caller passes. */
function propSites(space: Space, root: ObjectValue): Site[] {
  return sitesOf(space, root).filter(
    (site) => !isWithin(site, ({ key, path }) => path.length === 1 && isReservedKey(key)),
  );
}

function pathTo({ parent, field }: Site): string[] {
  if (!parent) return [];
  return [...pathTo(parent), field?.name ?? (parent.value.kind === 'function' ? RESULT : ITEM)];
}

function placeOf({ parent, field, path }: Site): Place {
  if (!parent) return ROOT;
  return field ? fieldPlace(placeOf(parent), field) : itemPlace(placeOf(parent), path.at(-1));
}

class Experiment {
  /** Absent fields with which another failure took this one's place. It may merely have come first. */
  readonly suspects: Need[] = [];
  private rendersLeft: number;
  private readonly isHang: boolean;
  private readonly deadline: number;
  private readonly plausible: PlausibleValues;

  constructor(
    private readonly evaluator: Evaluator,
    private minimal: Failed,
  ) {
    this.isHang = minimal.failure.phase === 'hang';
    this.rendersLeft = this.isHang ? MAX_RENDERS_OF_A_HANG : MAX_RENDERS;
    this.deadline = Math.max(now(), evaluator.deadline) + evaluator.settings.timeLimit * OVERTIME;
    this.plausible = new PlausibleValues(evaluator.space, seededRandom(0), { fill: 1, flags: 0 });
  }

  /** An input that there was no time to shrink has more parts than could be tried one by one. */
  *dropNeedlessProps(keys?: string[]): Task<void> {
    const { sample } = this.minimal;
    const optional = propSites(this.evaluator.space, sample.props).filter(
      ({ path, field }) => path.length === 1 && field?.optional,
    );
    const dropped = keys ?? optional.map(({ key = '' }) => key);
    if (!keys && dropped.length <= FEW_PROPS) return;
    const fewer = mapPropSets(sample, (props) => dropped.reduce((so, key) => withEntry(so, key, undefined), props));
    if ((yield* this.effectOf(fewer)) === 'same') this.minimal = { ...this.minimal, sample: fewer };
    else if (dropped.length > 1) {
      const half = Math.ceil(dropped.length / 2);
      yield* this.dropNeedlessProps(dropped.slice(0, half));
      yield* this.dropNeedlessProps(dropped.slice(half));
    }
  }

  *needsIn(side: Side): Task<Need[]> {
    const { space } = this.evaluator;
    const root = this.minimal.sample[side] as ObjectValue;
    // A caller's source does not show what an element or an instance holds.
    const isInView = ({ parent }: Site): boolean =>
      !isWithin(parent, ({ value }) => value.kind === 'element' || value.kind === 'instance');
    const needs: Need[] = [];
    const numbers: Need[] = [];
    for (const site of [rootSite(space, root), ...propSites(space, root).filter(isInView)]) {
      const own = site.parent && (yield* this.needAt(side, site));
      if (own) needs.push(own);
      if (own && site.value.kind === 'primitive' && Number.isFinite(site.value.value)) numbers.push(own);
      needs.push(...(yield* this.absentFields(side, site)));
    }
    // Where two numbers matter, it is how they compare, and other pairs compare alike.
    if (numbers.length > 1) for (const need of numbers) need.open = true;
    return needs.map((need) => (side === 'update' ? { ...need, update: true } : need));
  }

  /** Where no one change helps, as when a value must be among the options: the props that plausible ones cure. */
  *relatedProps(): Task<Need[]> {
    const { space } = this.evaluator;
    const { sample } = this.minimal;
    const sites = propSites(space, sample.props).filter(
      ({ path, value, schema }) => path.length === 1 && value.kind !== 'function' && space.canBuild(schema),
    );
    const cure = (so: Sample, { key = '', schema, ...site }: Site): Sample => {
      const value = this.plausible.value(schema, placeOf({ schema, ...site }));
      return mapPropSets(so, (props) => withEntry(props, key, value));
    };
    if (sites.length === 0 || (yield* this.effectOf(sites.reduce(cure, sample))) !== 'passes') return [];
    let related = sites;
    for (const site of sites) {
      const others = related.filter((it) => it !== site);
      if (others.length > 0 && (yield* this.effectOf(others.reduce(cure, sample))) === 'passes') related = others;
    }
    return related.map((site) => ({ path: pathTo(site), values: [], open: true }));
  }

  private *needAt(side: Side, site: Site): Task<Need | undefined> {
    const { space } = this.evaluator;
    const own = this.containerAt(site)?.kind === 'object' ? PRESENT : kindOf(site.value);
    const effects = new Map<Value, Effect>();
    for (const other of this.variationsOf(site)) {
      effects.set(other, yield* this.effectOf(this.replaced(side, site, other)));
    }
    const grown = yield* this.grown(side, site);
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
    };
  }

  /** Its shape, if it is made of parts that are changed one by one. An empty dictionary has none. */
  private containerAt({ schema, value }: Site): Shape | undefined {
    if (value.kind !== 'array' && value.kind !== 'object' && value.kind !== 'function') return undefined;
    const shape = containerShape(this.evaluator.space, schema, value);
    return shape?.kind === 'object' && shape.indexes && childrenOf(value).length === 0 ? undefined : shape;
  }

  /** Of a container, only the other kinds of value, since its parts have their own turn. */
  private variationsOf(site: Site): Value[] {
    const { space } = this.evaluator;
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
  private *grown(side: Side, site: Site): Task<[Value, Effect][]> {
    const { space } = this.evaluator;
    const { value } = site;
    const shape = containerShape(space, site.schema, value);
    if (value.kind !== 'array' || shape?.kind !== 'array' || !space.canBuild(shape.item)) return [];
    const more = childrenOf(this.plausible.list(shape.item, placeOf(site), value.items.length + MAX_GROWTH));
    const tried: [Value, Effect][] = [];
    for (let length = value.items.length + 1; length <= more.length; length++) {
      const list = arrayOf([...value.items, ...more.slice(value.items.length, length)]);
      const effect = yield* this.effectOf(this.replaced(side, site, list));
      tried.push([list, effect]);
      if (effect !== 'same') return tried;
    }
    return [];
  }

  private *absentFields(side: Side, site: Site): Task<Need[]> {
    const { space } = this.evaluator;
    const { value } = site;
    const shape = value.kind === 'object' ? containerShape(space, site.schema, value) : undefined;
    if (value.kind !== 'object' || shape?.kind !== 'object') return [];
    const fields = new Set([...ownOptionalFields(shape), ...[fieldNamed(shape, 'children') ?? []].flat()]);
    const absent = [...fields].filter(
      ({ name, schema }) => !entryOf(value, name) && !isReservedKey(name) && space.canBuild(schema),
    );
    const needs: Need[] = [];
    for (const field of yield* this.curing(side, site, absent)) {
      const values = ['undefined'];
      const members = space.members(field.schema);
      for (const empty of distinct(members.map((member) => simplestValue(space, member)))) {
        const changed = this.replaced(side, site, withEntry(value, field.name, empty));
        if (EMPTY.has(kindOf(empty)) && (yield* this.effectOf(changed)) === 'same') values.push(kindOf(empty));
      }
      needs.push({ path: [...pathTo(site), field.name], values: [...new Set(values)] });
    }
    return needs;
  }

  /** The absent fields that end the crash when they are set, found by halving. */
  private *curing(side: Side, site: Site, fields: Field[]): Task<Field[]> {
    if (fields.length === 0) return [];
    const set = (object: ObjectValue, field: Field): ObjectValue => {
      const isFlag = this.plausible.isFlag(field);
      const place = fieldPlace(placeOf(site), field);
      return withEntry(
        object,
        field.name,
        isFlag ? primitive(!field.default) : this.plausible.value(field.schema, place),
      );
    };
    const effect = yield* this.effectOf(this.replaced(side, site, fields.reduce(set, site.value as ObjectValue)));
    if (effect === 'same') return [];
    if (fields.length === 1) {
      const path = [...pathTo(site), ...fields.map(({ name }) => name)];
      if (effect === 'other' && side === 'props') this.suspects.push({ path, values: ['undefined'] });
      return effect === 'passes' ? fields : [];
    }
    const half = Math.ceil(fields.length / 2);
    return [
      ...(yield* this.curing(side, site, fields.slice(0, half))),
      ...(yield* this.curing(side, site, fields.slice(half))),
    ];
  }

  private replaced(side: Side, { path }: Site, value: Value): Sample {
    const { sample } = this.minimal;
    return { ...sample, [side]: replaceAt(sample[side] as ObjectValue, path, value) };
  }

  private *effectOf(sample: Sample): Task<Effect> {
    const { evaluator, minimal } = this;
    if (now() > this.deadline || !evaluator.admits(sample, minimal.deviation) || this.rendersLeft-- <= 0) {
      return undefined;
    }
    const { failure, identity } = yield* evaluator.verdictOn(sample, this.isHang);
    return !failure ? 'passes' : identity === minimal.identity ? 'same' : 'other';
  }
}
