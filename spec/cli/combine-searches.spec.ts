import { combineSearches } from '../../lib/scan/combine-searches';
import { blockedBy, finding, result } from './results';

it('keeps each failure once, by its mildest and then its shortest input', () => {
  const long = finding({
    regression: 'x'.repeat(99),
    error: { name: 'TypeError', message: 'quotes its input', stack: '' },
  });
  const short = finding({ seed: 2 });
  const mistake = finding({ regression: '', input: 'invalid', severity: 'warning' });
  const elsewhere = finding({ location: { file: 'src/List.tsx', line: 9, column: 1 } });
  const searches = [[mistake], [long], [short, elsewhere]].map((findings) => result('List', { findings }));
  expect(searches.reduce(combineSearches)).toMatchObject({
    status: 'failed',
    numRuns: 300,
    findings: [short, elsewhere],
  });
});

it('adds up what was tried', () => {
  const tried = (type: string) => result('A', { coverage: [{ prop: 'size', runs: 3, members: [{ type, runs: 3 }] }] });
  expect([tried('"s"'), tried('"m"'), tried('"s"')].reduce(combineSearches).coverage).toEqual([
    {
      prop: 'size',
      runs: 9,
      members: [
        { type: '"s"', runs: 6 },
        { type: '"m"', runs: 3 },
      ],
    },
  ]);
});

it('calls it a crash, and no missing set-up, once any search has rendered', () => {
  expect(combineSearches(blockedBy('A', 'x'), result('A')).status).toBe('failed');
  expect(combineSearches(blockedBy('A', 'x'), blockedBy('A', 'x')).status).toBe('needs-setup');
});

it('is shallow only if every search was', () => {
  const shallow = result('A', { shallow: 'empty' });
  expect(combineSearches(shallow, shallow).shallow).toBe('empty');
  expect(combineSearches(shallow, result('A')).shallow).toBeUndefined();
  expect(combineSearches(result('A'), shallow).shallow).toBeUndefined();
});
