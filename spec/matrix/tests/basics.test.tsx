import { expect, it } from '@jest/globals';
import { checkComponent, fuzzComponent, fuzzProp } from 'fuzz-prop';
import Counter from './Counter';
import { Hello } from './Hello';
import { List } from './List';

fuzzProp(Counter);
fuzzProp.failing(List);

it('mounts a harmless component five times at every seed, wrong types included', () => {
  expect(fuzzComponent(Hello, 5)).toMatchObject({ status: 'passed', source: 'typescript', numRuns: 5 });
  for (let seed = 0; seed < 20; seed++) expect(fuzzComponent(Hello, { numRuns: 5, seed }).findings).toEqual([]);
});

it('fails with the smallest JSX', () => {
  expect(() => fuzzComponent(List)).toThrow('<List items={[]} />');
});

it('points at the line at fault', async () => {
  const { findings } = await checkComponent(List, { invalid: 'off' });
  expect(findings).toHaveLength(1);
  expect(findings[0].jsx).toBe('<List items={[]} />');
  expect(findings[0].location).toMatchObject({ file: expect.stringMatching(/List\.tsx$/), line: 2 });
});
