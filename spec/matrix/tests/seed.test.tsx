import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { fuzzProp } from 'fuzz-prop';
import { Hello } from './Hello';

fc.configureGlobal({ seed: 77 });

let title: string | undefined;
fuzzProp(() => {
  title = expect.getState().currentTestName;
  return <Hello name="a" />;
});

it("takes the seed from the project's own fast-check, of whatever version", () => {
  expect(title).toContain('(with seed=77)');
});
