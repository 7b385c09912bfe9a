// Shrinking ends, over random types.
import fc from 'fast-check';
import { arbitraryFor } from '../../lib/api/arbitrary';
import { Space } from '../../lib/schema/space';
import { keyOf } from '../../lib/values/key';
import { seededRandom } from '../../lib/values/random';
import { models } from '../generate/schemas';

const inputs = fc.constantFrom('ordinary', 'extreme' as const);
const assert = (property: any, numRuns: number) => fc.assert(property, { seed: 1, numRuns, endOnFailure: true });

function shrinksToAnEnd(model: any, input: any, seed: number): boolean {
  const arbitrary = arbitraryFor(new Space(model), input);
  const random = seededRandom(seed);
  const seen = new Set<string>();
  for (let drawn = arbitrary.generate(random, undefined); drawn;) {
    if (seen.has(keyOf(drawn.value))) return false;
    seen.add(keyOf(drawn.value));
    drawn = [...arbitrary.shrink(drawn.value, drawn.context).take(random.nextInt(1, 12))].at(-1)!;
  }
  return true;
}

it('never shrinks in a circle, whichever shrinks are taken', () => {
  assert(fc.property(models, inputs, fc.integer(), shrinksToAnEnd), 100);
});

it('never shrinks in a circle where two members of a union hold the same value', () => {
  const fields = [{ name: 'day', schema: { kind: 'built-in', of: 'Date' } }];
  const members = [
    { kind: 'object', fields },
    { kind: 'open', allows: 'anything' },
  ];
  const root = { kind: 'object', fields: [{ name: 'value', schema: { kind: 'union', members } }] };
  const model = { source: 'typescript', root, definitions: {}, notes: [] };
  assert(fc.property(fc.constant(model), inputs, fc.integer(), shrinksToAnEnd), 200);
});
