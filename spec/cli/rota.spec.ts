import fc from 'fast-check';
import { claim, takeTurn, targetsOf, writeRota } from '../../lib/scan/runners/rota';
import { folderWith } from './project';

const batchOf = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => ({ file: `${prefix}${index}`, names: ['A', 'B'] }));

it('has each component searched once, however the test files take turns', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(
    sizes,
    fc.integer({ min: 1, max: 3 }),
    fc.infiniteStream(fc.nat()),
    (counts, workers, picks) => {
      const folder = folderWith();
      const batches = counts.map((count, index) => batchOf(`${index}/`, count));
      let turns = writeRota(folder, batches, workers);
      const queues: string[][][] = [];
      const searched: string[] = [];
      while (turns > 0 || queues.some((it) => it.length > 0)) {
        const queue = queues[picks.next().value % (queues.length + 1)];
        const next = queue?.shift();
        if (next && claim(folder, ...next)) searched.push(next.join());
        if (queue || turns === 0) continue;
        const { targets } = takeTurn(folder, `test-${turns--}`);
        queues.push(targets.flatMap(({ file, names }) => names.map((name) => [file, name])));
      }
      expect(searched.sort()).toEqual(
        batches
          .flat()
          .flatMap(({ file }) => [`${file},A`, `${file},B`])
          .sort(),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it('sends a spare test file to the batch that has most left, and knows what each was to scan', () => {
  const folder = folderWith();
  const [small, large] = [batchOf('small', 2), batchOf('large', 5)];
  expect(writeRota(folder, [small, large], 2)).toBe(3);
  expect(takeTurn(folder, 'first').targets).toEqual(small);
  expect(targetsOf(folder, 'one that never started')).toEqual(large);
  takeTurn(folder, 'second');
  for (const name of ['A', 'B']) claim(folder, 'large0', name);
  expect(takeTurn(folder, 'third')).toMatchObject({ isHelp: true, isShared: true, targets: large.slice(1) });
  expect(targetsOf(folder, 'first')).toEqual(small);
});

it('never shares what is to run alone', () => {
  const alone = batchOf('', 12).map((target) => [target]);
  expect(writeRota(folderWith(), alone, 4)).toBe(12);
});
