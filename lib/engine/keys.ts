// A prop that is typed as any text, and used as a key, is tried with the keys that are there.
import { Sampler } from '../generate/sampler';
import type { Task } from '../platform/task';
import { mapSchema } from '../schema/map-schema';
import type { Schema } from '../schema/schema';
import { Space } from '../schema/space';
import { sourceAt, wholeOf } from '../schema/whole';
import { Evaluator, hasFailed } from '../search/evaluator';
import { type Sample, sampleOf } from '../search/sample';
import { OPENING } from '../search/strategies';
import type { FailureLog } from '../examine/failure-log';
import type { Surroundings } from '../examine/surroundings';
import type { Stage } from '../render/contract';
import { namesRealHost } from '../values/hosts';
import type { Note } from '../values/note';
import { seededRandom } from '../values/random';
import { type ObjectValue, primitive, withEntry } from '../values/value';
import { watchLookups } from './lookups';

/** For one component. Each costs a render. */
const MAX_KEYS = 200;

/** In lower case, since code often makes a key so. */
const MARKER = 'unknownkey';

/** A prop that is looked up. */
export interface Lookup {
  prop: string;
  keys: string[];
  /** The props and data with which that was seen. */
  base: ObjectValue;
  /** The failure that an unknown key brought on, if any. */
  missed?: string;
}

const withKey = ({ base, prop }: Lookup, key: string): Sample => sampleOf(withEntry(base, prop, primitive(key)));

/** With the required props alone, and with all. Both have data, since a list is only searched once it has come. */
function basesOf(space: Space): ObjectValue[] {
  const sampler = new Sampler(space, seededRandom(0));
  const samples = OPENING.map((density) => sampleOf(sampler.plausible({ ...density, flags: 0 }) as ObjectValue));
  return samples.map(({ props }) => wholeOf({ props, data: samples.at(-1)?.data }));
}

function freeTextsOf(space: Space, base: ObjectValue): string[] {
  const fields = space.members(space.model.root).flatMap((shape) => (shape.kind === 'object' ? shape.fields : []));
  const isFree = (prop: string): boolean =>
    fields.some(({ name, schema }) => name === prop && space.members(schema).some(({ kind }) => kind === 'string'));
  return base.entries
    .filter(([name, value]) => !sourceAt(name) && value.kind === 'primitive' && typeof value.value === 'string')
    .map(([name]) => name)
    .filter(isFree);
}

/** Its renders are no runs, and a crash in one is not reported. */
export function* lookupsOf(searched: Evaluator, stage: Stage): Task<Lookup[]> {
  const { space, settings, deadline } = searched;
  const evaluator = new Evaluator(space, settings, stage, deadline);
  const lookups = new Map<string, Lookup>();
  const asked = new Set<string>();
  for (const base of basesOf(space)) {
    let marked = base;
    const props = new Map<string, string>();
    for (const prop of freeTextsOf(space, base).filter((it) => !lookups.has(it))) {
      const marker = `${MARKER}${props.size}`;
      const next = withEntry(marked, prop, primitive(marker));
      if (!evaluator.admits(sampleOf(next), 0)) continue;
      marked = next;
      props.set(marker, prop);
    }
    if ([...props.values()].every((prop) => asked.has(prop))) continue;
    for (const prop of props.values()) asked.add(prop);
    const seen: [string, unknown[]][] = [];
    const undo = watchLookups([...props.keys()], (marker, keys) => void seen.push([marker, keys]))();
    let missed: string | undefined;
    try {
      missed = (yield* evaluator.repeat(sampleOf(marked))).identity;
    } finally {
      undo();
    }
    for (const [marker, prop] of props) {
      const keys = [...new Set(seen.flatMap(([it, all]) => (it === marker ? all : [])))]
        .filter((key): key is string => typeof key === 'string' && !key.includes(MARKER) && !namesRealHost(key))
        .slice(0, MAX_KEYS);
      if (keys.length > 0) lookups.set(prop, { prop, keys, base, missed });
    }
  }
  searched.renders += evaluator.renders;
  return [...lookups.values()];
}

/** Mounts the component once with each key. */
export function* tryKeys(lookups: Lookup[], evaluator: Evaluator, log: FailureLog, hasTime: () => boolean): Task<void> {
  const queue = lookups
    .flatMap((lookup) => lookup.keys.slice(0, MAX_KEYS / lookups.length).map((key) => withKey(lookup, key)))
    .filter((sample) => evaluator.admits(sample, 0));
  while (queue.length > 0 && hasTime()) {
    const runs = yield* evaluator.run(queue, (input) => log.knowsHang(input));
    queue.splice(0, runs.length);
    for (const run of runs.filter(hasFailed)) yield* log.record(run);
  }
}

/** Of a component that never rendered: the lookup whose keys end the crash that an unknown one brings on. */
export function* neededLookup(lookups: Lookup[], searched: Evaluator, stage: Stage): Task<Lookup | undefined> {
  const evaluator = new Evaluator(searched.space, searched.settings, stage, searched.deadline);
  for (const lookup of lookups) {
    const sample = withKey(lookup, lookup.keys[0] as string);
    if (lookup.missed && evaluator.admits(sample, 0) && (yield* evaluator.repeat(sample)).identity !== lookup.missed)
      return lookup;
  }
  return undefined;
}

/** The same props, where the text of this one is one of its keys. */
export function withKeysOnly(space: Space, { prop, keys }: Lookup): Space {
  const narrowed = (schema: Schema): Schema => ({
    kind: 'union',
    members: space
      .alternatives(schema)
      .flatMap((it): Schema[] => (it.kind === 'string' ? keys.map((value) => ({ kind: 'literal', value })) : [it])),
  });
  const within = (schema: Schema): Schema => {
    const shape = space.resolve(schema);
    if (shape.kind === 'union') return mapSchema(shape, within);
    if (shape.kind !== 'object') return schema;
    return {
      ...shape,
      fields: shape.fields.map((it) => (it.name === prop ? { ...it, schema: narrowed(it.schema) } : it)),
    };
  };
  return new Space({ ...space.model, root: within(space.model.root) }, space.hints);
}

export function keyNotes(keyed: Surroundings['keyed']): Note[] {
  if (!keyed) return [];
  const { prop, keys } = keyed;
  const message =
    `The component looks ${prop} up, and crashed on every text that we made up. So it was only given keys that exist, ` +
    `such as ${JSON.stringify(keys[0])}. If another can come, handle it there.`;
  return [{ code: 'keys-only', prop, message }];
}
