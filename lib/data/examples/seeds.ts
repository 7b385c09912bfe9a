import { fits } from '../../schema/fit/deviation';
import type { Space } from '../../schema/space';
import { keyOfSource, sourceAt } from '../../schema/whole';
import { describeValue } from '../../values/describe';
import { distinct, sameValue } from '../../values/key';
import { descendantsOf } from '../../values/tree';
import { type Entry, objectOf, type ObjectValue, type Value, withEntry } from '../../values/value';
import type { Sources } from '../sample-data';
import type { Source } from '../source';
import { plainKey } from './fit';

const MAX_REAL_RUNS = 3;

/** The fields by which one thing refers to another. */
const IDENTIFYING = /^(?:id|uid|uuid|slug|key|name|namespace)$|.id$/;

/** For each prop and route parameter that names something, the id that it has in these replies: `orderId`, `:name`. */
function idsIn(space: Space, replies: Value[]): Entry[] {
  const held = replies
    .flatMap(descendantsOf)
    .flatMap((it) => (it.kind === 'object' ? it.entries : []))
    .filter(([key, value]) => value.kind === 'primitive' && value.value != null && IDENTIFYING.test(plainKey(key)));
  const fields = space.members(space.model.root).flatMap((shape) => (shape.kind === 'object' ? shape.fields : []));
  return fields.flatMap(({ name, schema }): Entry[] => {
    if (sourceAt(name)?.startsWith(':') === false) return [];
    const own = plainKey(name);
    const named = held.find(([key]) => plainKey(key) === own) ?? held.find(([key]) => own.endsWith(plainKey(key)));
    return named && fits(space, schema, named[1]) ? [[name, named[1]]] : [];
  });
}

/** Samples like `base` that hold the examples, and ask for what those hold. */
export function exampleSeeds(space: Space, sources: Sources, base: ObjectValue = objectOf([])): ObjectValue[] {
  const started = [...sources.values()].filter(({ kind, examples }) => kind === 'reply' && examples);
  const count = Math.max(0, ...started.map(({ model }) => model.root.starts?.length ?? 0));
  return Array.from({ length: count }, (_, index) => {
    const replies = started.flatMap(({ label, model: { root } }): Entry[] => {
      const start = root.starts?.[index] ?? root.starts?.[0];
      return start ? [[keyOfSource(label), objectOf([['value', start]])]] : [];
    });
    const ids = idsIn(
      space,
      replies.map(([, value]) => value),
    );
    return [...replies, ...ids].reduce((seed, [key, value]) => withEntry(seed, key, value), base);
  });
}

/** The same props with the real replies just as they came, where making them fit their types has changed them. */
export function withRealReplies(sources: Sources, seed: ObjectValue): ObjectValue[] {
  const changed = [...sources.values()].flatMap(({ label, examples = [], model }) => {
    const real = examples.filter(({ isReal }) => isReal).map(({ value }) => describeValue(value));
    const own = [...distinct(real)].filter((it) => !model.root.starts?.some((start) => sameValue(start, it)));
    return own.map((value, turn) => ({ key: keyOfSource(label), reply: objectOf([['value', value]]), turn }));
  });
  const turns = [...new Set(changed.map(({ turn }) => turn))].slice(0, MAX_REAL_RUNS);
  return turns.map((turn) =>
    changed.filter((it) => it.turn === turn).reduce((whole, { key, reply }) => withEntry(whole, key, reply), seed),
  );
}

/** The same props with the values that these sources want tried first, all the sources at once. */
export function withFirsts(sources: Source[], seed: ObjectValue): ObjectValue[] {
  const length = Math.max(0, ...sources.map(({ firsts = [] }) => firsts.length));
  return Array.from({ length }, (_, turn) =>
    sources.reduce(
      (whole, { label, firsts = [] }) =>
        turn < firsts.length ? withEntry(whole, keyOfSource(label), describeValue(firsts[turn])) : whole,
      seed,
    ),
  );
}
