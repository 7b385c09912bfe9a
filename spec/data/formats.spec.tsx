/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import { Initial, Swatch } from './formats/looks';

it.each([
  [Swatch, 'rare-data'],
  [Initial, 'edge'],
])('tells malformed text from an edge, where other text leads to it: %p', async (component, rule) => {
  const { findings } = await checkComponent(component, { seed: 1, data: true, invalid: 'off', numRuns: 40 });
  expect(findings[0]).toMatchObject({ rule });
});
