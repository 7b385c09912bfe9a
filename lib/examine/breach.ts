// The one part of a sample that breaks its type, or that no type describes, if a crash needs no more than that.
import { type ExampleGap, gapsInExamples } from '../data/examples/gaps';
import type { Sources } from '../data/sample-data';
import { PlausibleValues } from '../generate/plausible/plausible';
import { fieldPlace } from '../generate/plausible/place';
import { simplestValue } from '../generate/simplest';
import type { Task } from '../platform/task';
import { ITEM, valueOf } from '../read/typescript/callers/need';
import { fits, inputOf } from '../schema/fit/deviation';
import { childSites, containerShape, isWithin, type Site } from '../schema/fit/sites';
import { type Field, isNearlyWhole } from '../schema/schema';
import { requiredFields } from '../schema/space';
import { sourceAt } from '../schema/whole';
import { type Failed, hasFailed } from '../search/evaluator';
import { mapWholes, type Sample, sampleDeviation } from '../search/sample';
import { describeValue } from '../values/describe';
import { seededRandom } from '../values/random';
import { obliging } from '../values/stand-in';
import { childrenOf, replaceAt } from '../values/tree';
import { type Entry, entryOf, isNullish, type ObjectValue, primitive, type Value, withEntry } from '../values/value';
import type { Counterexample } from './counterexample';
import type { Experiment, Part } from './experiment';
import { kindOf, placeOf } from './needs';
import { refuserOf } from './refusal';

/** A part that holds a doubtful value, or with `absent`, an object that lacks that field. */
interface Spot {
  part: Part;
  absent?: Field;
}

const MAX_EXAMPLES = 6;
const MAX_FIELDS = 24;

const fieldOf = ({ part, absent }: Spot): Field | undefined => absent ?? part.field;
const holderOf = ({ part, absent }: Spot): Site | undefined => (absent ? part : part.parent);

/** An instance stands for the data that it is made from. */
function keysTo({ parent, field }: Site): string[] {
  if (!parent) return [];
  const isArguments =
    parent.value.kind === 'array' && parent.parent?.value.kind === 'instance' && parent.parent.value.maker;
  return [...keysTo(parent), ...(parent.value.kind === 'instance' || isArguments ? [] : [field?.name ?? ITEM])];
}

const pathOf = ({ part, absent }: Spot): string[] => [...keysTo(part), ...(absent ? [absent.name] : [])];

function spotsIn(experiment: Experiment, isGuess: boolean): Spot[] {
  const { space } = experiment;
  return [experiment.root(), ...experiment.parts].flatMap((part): Spot[] => {
    const { schema, value } = part;
    const isGuessed = isGuess && isWithin(part, (it) => space.isGuess(it.schema));
    const shape = value.kind === 'object' ? containerShape(space, schema, value) : undefined;
    if (value.kind === 'object' && shape?.kind === 'object') {
      const isDoubtful = (it: Field): boolean => !it.optional || isGuessed || (isGuess && space.isGuess(it.schema));
      return shape.fields
        .filter((it) => !entryOf(value, it.name) && isDoubtful(it) && space.canBuild(it.schema))
        .map((absent) => ({ part, absent }));
    }
    const isLeaf = childSites(space, part).length === 0;
    return isLeaf && (!fits(space, schema, value) || (isGuessed && value.kind === 'primitive')) ? [{ part }] : [];
  });
}

/** The sample with other values at these spots. Later ones come first, so that a removal moves no other. */
function changed(sample: Sample, spots: Spot[], valueAt: (spot: Spot) => Value | undefined): Sample {
  const change = (whole: ObjectValue, spot: Spot): ObjectValue => {
    const { part, absent } = spot;
    if (!absent) return replaceAt(whole, part.path, valueAt(spot));
    const holder = part.path.reduce<Value>((value, index) => childrenOf(value)[index] as Value, whole);
    return replaceAt(whole, part.path, withEntry(holder as ObjectValue, absent.name, valueAt(spot)));
  };
  return mapWholes(sample, (whole, render) =>
    spots.filter(({ part }) => part.render === render).reduceRight(change, whole),
  );
}

/** Text in place of an object lacks all its fields, so it crashes just as an object does that lacks one. */
function* lackingOneField(experiment: Experiment, spots: Spot[]): Task<Failed | undefined> {
  const { space, failed } = experiment;
  const [{ part, absent }] = spots as [Spot];
  const shape =
    absent || isNullish(part.value) ? undefined : space.members(part.schema).find(({ kind }) => kind === 'object');
  if (shape?.kind !== 'object') return undefined;
  const whole = simplestValue(space, shape) as ObjectValue;
  for (const { name } of requiredFields(shape).slice(0, MAX_FIELDS)) {
    const run = yield* experiment.run(changed(failed.sample, spots, () => withEntry(whole, name, undefined)));
    if (hasFailed(run) && run.identity === failed.identity) return run;
  }
  return undefined;
}

/** Whether it is an absent flag, in data whose type is only a sketch: it allows any other key, here or further up. */
function isSketchedFlag({ space }: Experiment, { part, absent }: Spot): boolean {
  const isSketch = ({ schema, value }: Site): boolean => {
    const shape = containerShape(space, schema, value);
    return shape?.kind === 'object' && !shape.guess && !!shape.indexes?.some((it) => space.isGuess(it.value));
  };
  if (!absent?.declared || !space.members(absent.schema).every(({ kind }) => kind === 'boolean')) return false;
  return isWithin(part, isSketch);
}

/** Whether the crash comes with the example's own flags and names beside the gap, which may say that it is of another kind. */
function* isMetBy(experiment: Experiment, spot: Spot, { holder, isUneven }: ExampleGap): Task<boolean> {
  const site = holderOf(spot);
  const shape = site && containerShape(experiment.space, site.schema, site.value);
  if (site?.value.kind !== 'object' || shape?.kind !== 'object') return true;
  const name = fieldOf(spot)?.name ?? '';
  const required = requiredFields(shape).map((it) => it.name);
  if (!isUneven && !(name in holder) && !isNearlyWhole(required, Object.keys(holder))) return false;
  const entries = site.value.entries.map(([key, ours]): Entry => {
    const isTaken = key !== name && ours.kind === 'primitive' && key in holder && Object(holder[key]) !== holder[key];
    return [key, isTaken ? describeValue(holder[key]) : ours];
  });
  const sample = experiment.varied([
    { ...spot.part, ...site },
    { ...site.value, entries },
  ]);
  return (yield* experiment.effectOf(sample, true)) === 'same';
}

/**
 * Adds the breach, and the example that shows it. It may leave `found` with another input: a field that holds nothing,
 * where a wrong type crashed alike.
 */
export function* addBreach(experiment: Experiment, found: Counterexample, sources?: Sources): Task<void> {
  const { space, failed } = experiment;
  const plausible = new PlausibleValues(space, seededRandom(0), { fill: 1, flags: 0 });
  const rightValue = ({ part, absent }: Spot): Value => {
    const { schema } = absent ?? part;
    if (space.some(schema, ({ kind }) => kind === 'open')) return { kind: 'given', make: () => obliging(() => 1) };
    // Such as a prop that this member of a union forbids.
    if (!space.canBuild(schema)) return describeValue(undefined);
    return plausible.value(schema, absent ? fieldPlace(placeOf(part), absent) : placeOf(part));
  };
  const mended = (groups: Spot[][]): Sample => changed(failed.sample, groups.flat(), rightValue);
  // The rows of a list crash alike, so they are mended together.
  const byPath = new Map<string, Spot[]>();
  for (const spot of spotsIn(experiment, found.input !== 'invalid')) {
    const key = pathOf(spot).join();
    byPath.set(key, [...(byPath.get(key) ?? []), spot]);
  }
  const groups = [...byPath.values()];
  if (inputOf(sampleDeviation(space, mended(groups))) !== 'ordinary') return;
  const [[spots] = [], ...others] = yield* experiment.thatMatter(groups, mended);
  const [spot] = spots ?? [];
  if (!spots || !spot || others.length > 0 || (yield* refuserOf(experiment)) === 'project') return;

  const milder = found.input === 'invalid' ? yield* lackingOneField(experiment, spots) : undefined;
  if (milder) {
    found.minimal = experiment.failed = milder;
    return yield* addBreach(experiment, found, sources);
  }

  const [top = '', ...below] = pathOf(spot);
  const field = below.length > 0 ? fieldOf(spot) : undefined;
  const own = spot.absent ? 'undefined' : kindOf(spot.part.value);
  const values = [own];
  for (const empty of field ? [null, undefined].filter((it) => valueOf(it) !== own) : []) {
    const run = yield* experiment.run(
      changed(failed.sample, spots, () => (empty === null ? primitive(null) : undefined)),
      true,
    );
    if (!hasFailed(run) || run.identity !== failed.identity) continue;
    values.push(valueOf(empty));
    if (own !== 'undefined' && own !== 'null' && inputOf(run.deviation) === found.input) found.minimal = run;
  }
  const source = sources?.get(sourceAt(top) ?? '');
  if (source?.isOwn) return;
  const name = below.at(-1) === ITEM ? 'an item' : `\`${below.at(-1)}\``;
  for (const gap of gapsInExamples(source, below).slice(0, MAX_EXAMPLES)) {
    if (!values.includes(gap.value) || !(yield* isMetBy(experiment, spot, gap))) continue;
    const what = gap.value === 'null' ? `has null for ${name}` : `lacks ${name}`;
    found.evidence.occurs = { by: 'example', reason: `an example of ${source?.label} ${what} (${gap.from})` };
    break;
  }
  const isReply = source?.kind === 'reply' || source?.kind === 'loaded' || undefined;
  const path = sourceAt(top) ? below : [top, ...below];
  const isLooseFlag = (isReply && isSketchedFlag(experiment, spot)) || undefined;
  found.breach = { source: sourceAt(top), isReply, path, values, declared: field?.declared, isLooseFlag };
}
