import { NUMBER, Space, STRING } from '../../lib/schema/space';
import { Culprits } from '../../lib/search/culprits';
import { buildProps } from '../../lib/values/build';
import { describeValue } from '../../lib/values/describe';
import { seededRandom } from '../../lib/values/random';
import type { ObjectValue } from '../../lib/values/value';

const set = (height: string | number, title: string) => describeValue({ height, title }) as ObjectValue;

function afterCrashes(side: 'props' | 'update', count: number) {
  const fields = [
    { name: 'height', schema: { kind: 'union' as const, members: [STRING, NUMBER] } },
    { name: 'title', schema: STRING },
  ];
  const space = new Space({ source: 'typescript', root: { kind: 'object', fields }, definitions: {}, notes: [] });
  const culprits = new Culprits(space, seededRandom(1));
  const crash = {};
  for (const passed of ['props', 'update'] as const)
    for (const height of [1, 2, 3]) culprits.notePass(passed, set(height, 'a'));
  for (let made = 0; made < count; made++) culprits.noteCrash(side, set(`${made}px`, 'b'), crash);
  return Array.from({ length: 100 }, () => buildProps(culprits.avoid('props', set('auto', 'c'))));
}
const stringHeights = (sets: ReturnType<typeof afterCrashes>) => sets.filter(({ height }) => height === 'auto').length;

it('mostly replaces the kind of value that keeps crashing, and nothing else', () => {
  const sets = afterCrashes('props', 4);
  expect(stringHeights(sets)).toBeGreaterThan(0);
  expect(stringHeights(sets)).toBeLessThan(30);
  expect(sets.filter(({ title }) => title !== 'c')).toEqual([]);
});

it('blames nothing for two crashes, nor a mount for what only an update crashed on', () => {
  expect(stringHeights(afterCrashes('props', 2))).toBe(100);
  expect(stringHeights(afterCrashes('update', 4))).toBe(100);
});
