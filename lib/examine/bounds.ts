// Where a crash ends, so that a baseline can tell when it has spread.
import { simplestValue } from '../generate/simplest';
import { ownOptionalFields, PlausibleValues } from '../generate/plausible/plausible';
import { fieldPlace } from '../generate/plausible/place';
import type { Task } from '../platform/task';
import { pathText } from '../read/typescript/callers/need';
import { containerShape } from '../schema/fit/sites';
import type { Evaluator } from '../search/evaluator';
import type { Sample } from '../search/sample';
import { distinct, sameValue } from '../values/key';
import { sourceOf } from '../values/print/source';
import { seededRandom } from '../values/random';
import { arrayOf, type Entry, entryOf, primitive, type Value } from '../values/value';
import { Experiment, type Part } from './experiment';
import { pathTo, placeOf } from './needs';

const MOST = { cures: 2, tries: 60, variations: 3, changes: 100 };

/** For an experiment that only varies a sample, and renders nothing. */
const NONE = { phase: 'mount', error: undefined } as const;

export interface Bounds {
  /** Samples close to the failure's that render. */
  renders: Sample[];
  /** For each union of literals that decides it, the members that do not render. */
  members: Record<string, string[]>;
  /** The props that break the first of `renders` when they change. A second cause would lie in another. */
  props?: string[];
  /** Nothing ends it but to switch something off, as when it takes every open or loaded render. */
  isWide: boolean;
}

const nameOf = (part: Part): string => pathText(pathTo(part));

function literalsAt({ space }: Experiment, { schema }: Part): Value[] {
  return space.members(schema).flatMap((it) => (it.kind === 'literal' ? simplestValue(space, it) : []));
}

/** Each member that is not listed for its union, as a sample. It rendered when the list was made, or was not there. */
export function unlistedMembers(experiment: Experiment, members: Bounds['members']): Sample[] {
  return Object.entries(members).flatMap(([name, listed]) => {
    const part = experiment.parts.find((it) => nameOf(it) === name);
    const others = part ? literalsAt(experiment, part).filter((it) => !listed.includes(sourceOf(it))) : [];
    return others.map((value) => experiment.varied([part as Part, value]));
  });
}

function* membersOf(experiment: Experiment): Task<Bounds['members']> {
  const members: Bounds['members'] = {};
  for (const part of experiment.parts.filter((it, _, all) => it === all.find((one) => nameOf(one) === nameOf(it)))) {
    const literals = literalsAt(experiment, part);
    if (literals.length < 2 || !literals.some((it) => sameValue(it, part.value))) continue;
    const failing: string[] = [];
    for (const value of literals)
      if ((yield* experiment.effectOf(experiment.varied([part, value]))) !== 'passes') failing.push(sourceOf(value));
    if (failing.length < literals.length) members[nameOf(part)] = failing;
  }
  return members;
}

/** Other values for a part, small ones first. Nothing stands for leaving it out. */
function variationsOf({ space }: Experiment, part: Part): (Value | undefined)[] {
  const plausible = new PlausibleValues(space, seededRandom(0), { fill: 1, flags: 0 });
  const values = space.members(part.schema).flatMap((member): Value[] => {
    if (member.kind === 'boolean') return [primitive(true), primitive(false)];
    if (!space.canBuild(member)) return [];
    if (member.kind !== 'array' || !space.canBuild(member.item))
      return [plausible.value(member, placeOf(part)), simplestValue(space, member)];
    const lists = [1, 3].map((length) => plausible.list(member.item, placeOf(part), length));
    return [arrayOf([simplestValue(space, member.item)]), ...lists, arrayOf([])];
  });
  const others = [...distinct(values)].filter((it) => !sameValue(it, part.value)).slice(0, MOST.variations);
  return part.field?.optional ? [...others, undefined] : others;
}

/** A reply that is pending or has failed is such a value too. */
function isSwitch(value: Value | undefined): boolean {
  if (value?.kind === 'array') return value.items.length === 0;
  return !value || (value.kind === 'primitive' && (!value.value || value.value === true));
}

/** Each sample that differs in one part, or has one more optional field. */
function neighboursOf(experiment: Experiment, parts: Part[]): { sample: Sample; part: Part; isSwitch: boolean }[] {
  const { space } = experiment;
  const plausible = new PlausibleValues(space, seededRandom(0), { fill: 0, flags: 1 });
  return parts.flatMap((part) => {
    const { schema, value } = part;
    const changes = (part.parent ? variationsOf(experiment, part) : []).map((it) => [it, isSwitch(it)] as const);
    const shape = value.kind === 'object' ? containerShape(space, schema, value) : undefined;
    for (const field of shape?.kind === 'object' ? ownOptionalFields(shape) : []) {
      if (value.kind !== 'object' || entryOf(value, field.name) || !space.canBuild(field.schema)) continue;
      const added = plausible.value(field.schema, fieldPlace(placeOf(part), field));
      changes.push([{ ...value, entries: [...value.entries, [field.name, added]] }, plausible.isFlag(field)]);
    }
    return changes.map(([other, isSwitch]) => ({ sample: experiment.varied([part, other]), part, isSwitch }));
  });
}

/** The samples that differ from this one in one prop, each with its name. */
export function changesTo(evaluator: Evaluator, sample: Sample): [prop: string, changed: Sample][] {
  const experiment = new Experiment(evaluator, { sample, deviation: 0, rendered: true, identity: '', failure: NONE });
  const tops = experiment.parts.filter(({ path, render, source }) => path.length === 1 && render === 0 && !source);
  const isNew = ([key, value]: Entry): boolean => !sameValue(value, entryOf(sample.props, key));
  return neighboursOf(experiment, [experiment.root(), ...tops]).flatMap((next): [string, Sample][] => {
    const prop = next.part.top || next.sample.props.entries.find(isNew)?.[0];
    return prop ? [[prop, next.sample]] : [];
  });
}

function* propsThatBreak({ evaluator, failed }: Experiment, cured: Sample): Task<string[] | undefined> {
  const experiment = new Experiment(evaluator, failed);
  const changes = changesTo(evaluator, cured);
  if (changes.length > MOST.changes) return undefined;
  const props = new Set<string>();
  for (const [prop, sample] of changes)
    if (!props.has(prop) && (yield* experiment.run(sample))?.failure) props.add(prop);
  return [...props].sort();
}

/** It draws nothing from the search's seed, so the same failure has the same bounds. */
export function* boundsOf(experiment: Experiment): Task<Bounds> {
  const { evaluator, failed } = experiment;
  const all = neighboursOf(experiment, [experiment.root(), ...experiment.parts]);
  const cures: typeof all = [];
  for (const next of all.slice(0, MOST.tries)) {
    if (cures.filter((it) => !it.isSwitch).length >= MOST.cures) break;
    const isNews = !cures.some((it) => it.part === next.part && it.part.parent && it.isSwitch <= next.isSwitch);
    if (isNews && (yield* experiment.effectOf(next.sample)) === 'passes') cures.push(next);
  }
  cures.sort((a, b) => Number(a.isSwitch) - Number(b.isSwitch));
  const renders = cures.slice(0, MOST.cures).map(({ sample }) => sample);
  const tops = experiment.parts.filter(({ path, render }) => path.length === 1 && render === 0);
  let isWide = cures.every((it) => it.isSwitch) && all.length <= MOST.tries;
  if (isWide) {
    // Of two empty lists, neither cures it alone.
    const filled = tops.flatMap((part) => {
      const value = variationsOf(experiment, part).findLast((it) => !isSwitch(it));
      return value ? [[part.top, value] as const] : [];
    });
    isWide = (yield* experiment.effectOf(experiment.setting(filled))) !== 'passes';
    if (!isWide) renders.unshift(experiment.setting(filled));
  }
  const members = yield* membersOf(new Experiment(evaluator, failed));
  return { renders, members, props: renders[0] && (yield* propsThatBreak(experiment, renders[0])), isWide };
}
