import { fieldPlace, ROOT } from '../generate/plausible/place';
import { ownOptionalFields, PlausibleValues } from '../generate/plausible/plausible';
import { simplestValue } from '../generate/simplest';
import type { Task } from '../platform/task';
import { memberFor } from '../schema/fit/deviation';
import type { Field } from '../schema/schema';
import { fieldNamed, type Space } from '../schema/space';
import { wholesOf } from '../search/sample';
import { distinct, sameValue } from '../values/key';
import { type Random, seededRandom } from '../values/random';
import { entryOf, type ObjectValue, primitive, type Value } from '../values/value';
import type { Experiment } from './experiment';
import { otherTagsAt } from './tags';

const MAX_VARIATIONS = 6;

/** Other values of a prop: the simplest, a plausible one of each member, and for numbers, two more. */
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

/** The keys of the props and sources, absent ones too, that cannot be changed freely without losing a minimal failure. */
export function* dependenceOf(experiment: Experiment): Task<string[]> {
  const { space, isHang, failed } = experiment;
  const random = seededRandom(0);
  const wholes = wholesOf(failed.sample);
  const [first, second] = wholes as [ObjectValue, ObjectValue?];
  const shape = memberFor(space, space.model.root, first);
  const present = [...new Set(wholes.flatMap(({ entries }) => entries.map(([key]) => key)))];
  if (shape?.kind !== 'object') return present;

  const tops = experiment.parts.filter(({ path }) => path.length === 1);

  function* matters(key: string): Task<boolean> {
    const field = shape?.kind === 'object' ? fieldNamed(shape, key) : undefined;
    const value = entryOf(first, key);
    if (!field || field.optional || (second && !sameValue(value, entryOf(second, key)))) return true;
    const others = variationsOf(space, random, field).filter((other) => !sameValue(other, value));
    const site = tops.find(({ top }) => top === key);
    for (const tag of site ? otherTagsAt(space, site) : [])
      if ((yield* experiment.effectOf(experiment.setting([[key, tag]]))) === 'passes') return true;
    let isConfirmed = others.length === 0;
    for (const other of others) {
      const effect = yield* experiment.effectOf(experiment.setting([[key, other]]));
      if (effect === 'passes') return true;
      // Another failure may merely have come first, so it shows nothing.
      isConfirmed ||= effect === 'same';
      if (isConfirmed && isHang) break;
    }
    return !isConfirmed;
  }

  const keys: string[] = [];
  for (const key of present) if (yield* matters(key)) keys.push(key);
  const plausibles = new PlausibleValues(space, random, { fill: 1, flags: 1 });
  function* missedAmong(fields: Field[]): Task<string[]> {
    const absent = (isHang ? [] : fields)
      .filter(({ name, schema }) => !present.includes(name) && space.canBuild(schema))
      .map((field) => [field.name, plausibles.value(field.schema, fieldPlace(ROOT, field))] as const);
    const missed = yield* experiment.thatMatter(absent, (entries) => experiment.setting(entries));
    return missed.flatMap(([[key], effect]) => (effect === 'passes' ? [key] : []));
  }
  keys.push(...(yield* missedAmong(ownOptionalFields(shape))));
  if (keys.length > 0) return keys;
  // Before a crash is said to need nothing: an element's attribute, such as `href`, may be handed on to what needs it.
  const isText = ({ schema }: Field): boolean => space.members(schema).some(({ kind }) => kind === 'string');
  return yield* missedAmong(shape.fields.filter((it) => it.inherited && it.optional && isText(it)));
}
