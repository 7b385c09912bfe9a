// An application keeps the parts of its data in step, and we generate each on its own.
import type { Sources } from '../data/sample-data';
import { fieldPlace, ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import type { Evidence } from '../judge/evidence';
import type { Task } from '../platform/task';
import { containerShape } from '../schema/fit/sites';
import type { Schema } from '../schema/schema';
import { seededRandom } from '../values/random';
import { mapChildren } from '../values/tree';
import { arrayOf, entryOf, isNullish, primitive, type Value, withEntry } from '../values/value';
import type { Change, Experiment, Part } from './experiment';

const MAX_PAIRS = 24;

/** A string or a number, of a type that has more of them. */
function keyIn({ space }: Experiment, { value, schema }: Part): string | number | undefined {
  const held = value.kind === 'primitive' ? value.value : undefined;
  const isOpen = space.some(schema, ({ kind }) => kind === typeof held);
  return isOpen && (typeof held === 'string' || typeof held === 'number') ? held : undefined;
}

function itemOf({ space }: Experiment, { schema, value }: Part): Schema | undefined {
  const shape = containerShape(space, schema, value);
  const item = shape?.kind === 'array' ? shape.item : shape?.kind === 'object' ? shape.indexes?.[0]?.value : undefined;
  return item && space.canBuild(item) ? item : undefined;
}

/** The list or the dictionary with one item, which has this key wherever it could. */
function holding(experiment: Experiment, list: Part, key: string | number): Value {
  const plausible = new PlausibleValues(experiment.space, seededRandom(0)).value(
    itemOf(experiment, list) as Schema,
    ROOT,
  );
  const keyed = (value: Value): Value =>
    value.kind === 'primitive' && typeof value.value === typeof key ? primitive(key) : value;
  const item = keyed(mapChildren(plausible, keyed));
  return list.value.kind === 'object' ? withEntry(list.value, String(key), item) : arrayOf([item]);
}

/** With the item there, the crash comes and goes with a key that lies elsewhere. */
function* isLookedUp(experiment: Experiment, key: Part, list: Part): Task<boolean> {
  const [own, other] = typeof keyIn(experiment, key) === 'number' ? [0, 987] : ['own', 'other'];
  const cures = (asked: string | number): Task<boolean> =>
    experiment.isCuredBy(experiment.varied([list, holding(experiment, list, own)], [key, primitive(asked)]));
  return (yield* cures(own)) && !(yield* cures(other)) && !experiment.isUnfinished;
}

/** The application's own value works, and none that we make up: it belongs with something that we leave as it is. */
function* onlyWorksAsItIs(experiment: Experiment, part: Part): Task<boolean> {
  if (keyIn(experiment, part) === undefined && !itemOf(experiment, part)) return false;
  if ((yield* experiment.effectOf(experiment.varied([part, undefined]))) !== 'passes') return false;
  const others = itemOf(experiment, part)
    ? [holding(experiment, { ...part, value: mapChildren(part.value, () => undefined) }, 'other')]
    : (typeof keyIn(experiment, part) === 'number' ? [987] : ['other', 'Two words']).map(primitive);
  for (const other of others)
    if ((yield* experiment.effectOf(experiment.varied([part, other]))) !== 'same') return false;
  return true;
}

/** The same part with something in each place of its own that holds nothing. */
function filled({ space }: Experiment, { schema, value }: Part): Value {
  const plausibles = new PlausibleValues(space, seededRandom(0), { fill: 1, flags: 0 });
  const shape = containerShape(space, schema, value);
  if (value.kind !== 'object' || shape?.kind !== 'object') return value;
  return shape.fields.reduce((so, field) => {
    const held = entryOf(value, field.name);
    const isGap = (!held || isNullish(held)) && !field.inherited && !plausibles.isFlag(field);
    return isGap && space.canBuild(field.schema)
      ? withEntry(so, field.name, plausibles.value(field.schema, fieldPlace(ROOT, field)))
      : so;
  }, value);
}

/** Whether it passes once a gap in a reply is filled. The states that we made up do work then. */
function* needsGapIn(experiment: Experiment, replies: Part[]): Task<boolean> {
  const changes = replies.map((part): Change => [part, filled(experiment, part)]);
  for (const change of changes.filter(([{ value }, next]) => next !== value).slice(0, MAX_PAIRS))
    if ((yield* experiment.effectOf(experiment.varied(change))) === 'passes') return true;
  return false;
}

/** How the generated data that a crash needs is at odds with itself, or with a prop. */
export function* conflictIn(
  experiment: Experiment,
  sources: Sources,
  dependsOn?: string[],
): Task<Evidence['conflict']> {
  const kindOf = ({ source = '' }: Part): string | undefined => sources.get(source)?.kind;
  const parts = experiment.parts.filter((part) => part.render === 0 && kindOf(part) !== 'user');
  const states = parts.filter((it) => it.path.length === 1 && kindOf(it) === 'state' && dependsOn?.includes(it.top));
  const isFlag = (part: Part): boolean =>
    part.value.kind === 'primitive' && !isNullish(part.value) && keyIn(experiment, part) === undefined;
  if (states.some(isFlag) && states.some(({ value }) => isNullish(value))) return 'flag';

  const keys = parts.filter((part) => keyIn(experiment, part) !== undefined);
  const pairs = parts
    .filter((list) => itemOf(experiment, list))
    .flatMap((list) =>
      keys.filter((key) => key.top !== list.top && (key.source ?? list.source)).map((key) => ({ key, list })),
    );
  for (const { key, list } of pairs.slice(0, MAX_PAIRS)) if (yield* isLookedUp(experiment, key, list)) return 'key';
  // The first level of a reply only says how the request ended.
  const replies = parts.filter((part) => kindOf(part) === 'reply' && part.path.length > 1);
  for (const state of states)
    if (yield* onlyWorksAsItIs(experiment, state)) return (yield* needsGapIn(experiment, replies)) ? undefined : 'key';
  return undefined;
}
