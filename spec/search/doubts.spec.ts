// A short search has few runs for missing fields, so they go to those that the project doubts most.
import type { Schema } from '../../lib/schema/schema';
import { Space } from '../../lib/schema/space';
import { Sampler } from '../../lib/generate/sampler';
import { GapSweep } from '../../lib/search/gap-sweep';
import { Steering } from '../../lib/search/steering';
import { buildValue } from '../../lib/values/build';
import { seededRandom } from '../../lib/values/random';
import type { ObjectValue } from '../../lib/values/value';

const DOUBTS: Record<string, number> = { id: 0, owner: 1, title: 1, terms: 2 };
const names = Object.keys(DOUBTS);

it('leaves out the most doubted field first, and alone', () => {
  const row: Schema = { kind: 'object', fields: names.map((name) => ({ name, schema: { kind: 'string' } })) };
  const root: Schema = { kind: 'object', fields: [{ name: 'row', schema: row }] };
  const space = new Space({ source: 'typescript', notes: [], definitions: {}, root });
  const random = seededRandom(1);
  const sampler = new Sampler(space, random);
  const steering = new Steering(space, sampler.mutator, random);
  for (const name of names) steering.reads.read.add(`\nrow\n${name}`);
  const sweep = new GapSweep(space, random, steering, true, (keys) => DOUBTS[keys.at(-1) ?? ''] ?? 0);
  const nextMissing = (): string[] => {
    const { props } = sweep.draft(1, () => sampler.plausible() as ObjectValue)!;
    return names.filter((name) => !(name in (buildValue(props) as { row: object }).row));
  };
  expect([nextMissing(), nextMissing(), nextMissing()]).toEqual([['terms'], ['owner', 'title'], ['id']]);
});
