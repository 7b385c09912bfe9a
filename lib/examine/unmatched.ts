// A list that no type describes is searched for an item with a certain text, and the code trusts that there is one.
import type { Sources } from '../data/sample-data';
import { literalsOf } from '../data/learn/guesses';
import { PlausibleValues } from '../generate/plausible/plausible';
import type { Occurrence } from '../judge/evidence';
import type { Task } from '../platform/task';
import { containerShape } from '../schema/fit/sites';
import { seededRandom } from '../values/random';
import { arrayOf, primitive, type Value, withEntry } from '../values/value';
import type { Change, Experiment } from './experiment';
import { placeOf } from './needs';

/** Shown if the crash comes with no item and with an item that has another text, and goes with one that has this text. */
export function* unmatchedIn(experiment: Experiment, sources: Sources): Task<Occurrence | undefined> {
  const { space } = experiment;
  const plausibles = new PlausibleValues(space, seededRandom(0), { fill: 1, flags: 0 });
  const lists = experiment.parts.filter(
    ({ value, source = '' }) => value.kind === 'array' && /^(?:reply|loaded)$/.test(sources.get(source)?.kind ?? ''),
  );
  for (const list of lists) {
    const shape = containerShape(space, list.schema, list.value);
    const [item] = shape?.kind === 'array' ? space.members(shape.item) : [];
    if (item?.kind !== 'object' || !(item.guess || shape?.guess)) continue;
    const whole = plausibles.value(item, placeOf(list));
    // The same list in every row.
    const alike = lists.filter(({ schema }) => schema === list.schema);
    if (list !== alike[0] || whole.kind !== 'object') continue;
    const effectOf = (...items: Value[]): ReturnType<Experiment['effectOf']> =>
      experiment.effectOf(experiment.varied(...alike.map((it): Change => [it, arrayOf(items)])));
    for (const { name, schema } of item.fields) {
      for (const { value } of literalsOf(schema)) {
        const having = (text: typeof value): Value => withEntry(whole, name, primitive(text));
        if (((yield* effectOf(having(value))) ?? 'same') === 'same') continue;
        if ((yield* effectOf(having('other'))) !== 'same' || (yield* effectOf()) !== 'same') continue;
        const what = list.key ? `\`${list.key}\`` : 'a list';
        const reason = `the code searches ${what} for an item whose \`${name}\` is ${JSON.stringify(value)}, and ${list.source} may bring none`;
        return { by: 'search', reason };
      }
    }
  }
  return undefined;
}
