import { memberFor } from '../schema/fit/deviation';
import { fieldPlace, ROOT } from '../generate/plausible/place';
import { simplestValue } from '../generate/simplest';
import { fieldNamed, type Space } from '../schema/space';
import { ownOptionalFields, PlausibleValues } from '../generate/plausible/plausible';
import { now } from '../render/clock';
import type { Task } from '../render/task';
import type { Field } from '../schema/schema';
import { distinct, sameValue } from '../values/key';
import type { Random } from '../values/random';
import { entryOf, primitive, withEntry, type Value } from '../values/value';
import type { Failed, Evaluator } from '../search/evaluator';
import { mapPropSets, propSetsOf, type Sample } from '../search/sample';

const MAX_VARIATIONS = 6;
const MAX_GROUP_RENDERS = 24;

/** Other values of a prop: the simplest, a plausible one of each member, and for numbers and text, a second. */
function variationsOf(space: Space, random: Random, field: Field): Value[] {
  if (!space.canBuild(field.schema)) return [];
  const plausibles = new PlausibleValues(space, random, { fill: 1, flags: 1 });
  const values = space.members(field.schema).flatMap((member): Value[] => {
    const plausible = plausibles.value(member, fieldPlace(ROOT, field));
    if (member.kind === 'boolean') return [primitive(true), primitive(false)];
    return member.kind === 'number' ? [plausible, primitive(100), primitive(-1)] : [plausible];
  });
  return [...distinct([simplestValue(space, field.schema), ...values])].slice(0, MAX_VARIATIONS);
}

function withProp(sample: Sample, name: string, value: Value): Sample {
  return mapPropSets(sample, (props) => withEntry(props, name, value));
}

/** The props, absent ones too, that cannot be changed freely without losing a minimal failure. */
export function* dependenceOf(evaluator: Evaluator, random: Random, minimal: Failed): Task<string[]> {
  const { space } = evaluator;
  const { sample, identity, deviation } = minimal;
  const shape = memberFor(space, space.model.root, sample.props);
  const present = [...new Set(propSetsOf(sample).flatMap(({ entries }) => entries.map(([name]) => name)))];
  if (shape?.kind !== 'object') return present;
  const isHang = minimal.failure.phase === 'hang';

  function* matters(name: string): Task<boolean> {
    const field = shape?.kind === 'object' ? fieldNamed(shape, name) : undefined;
    const value = entryOf(sample.props, name);
    if (!field || field.optional || (sample.update && !sameValue(value, entryOf(sample.update, name)))) return true;
    const others = variationsOf(space, random, field).filter((other) => !sameValue(other, value));
    let isConfirmed = others.length === 0;
    for (const other of others.map((it) => withProp(sample, name, it))) {
      if (now() > evaluator.deadline || !evaluator.admits(other, deviation)) continue;
      const verdict = yield* evaluator.verdictOn(other, isHang);
      if (!verdict.failure) return true;
      // Another failure may merely have come first, so it shows nothing.
      isConfirmed ||= verdict.identity === identity;
      if (isConfirmed && isHang) break;
    }
    return !isConfirmed;
  }

  let rendersLeft = isHang ? 0 : MAX_GROUP_RENDERS;
  function* missed(fields: Field[]): Task<string[]> {
    if (fields.length === 0 || rendersLeft-- <= 0 || now() > evaluator.deadline) return [];
    const plausibles = new PlausibleValues(space, random, { fill: 1, flags: 1 });
    const filled = fields.reduce(
      (so, field) => withProp(so, field.name, plausibles.value(field.schema, fieldPlace(ROOT, field))),
      sample,
    );
    const verdict = evaluator.admits(filled, deviation) ? yield* evaluator.verdictOn(filled) : undefined;
    if (verdict?.identity === identity) return [];
    if (fields.length === 1) return verdict && !verdict.failure ? fields.map(({ name }) => name) : [];
    const half = Math.ceil(fields.length / 2);
    return [...(yield* missed(fields.slice(0, half))), ...(yield* missed(fields.slice(half)))];
  }

  const names: string[] = [];
  for (const name of present) if (yield* matters(name)) names.push(name);
  const absent = ownOptionalFields(shape).filter(
    ({ name, schema }) => !present.includes(name) && space.canBuild(schema),
  );
  return [...names, ...(yield* missed(absent))];
}
