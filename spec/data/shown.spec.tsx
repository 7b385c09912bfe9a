/** @jest-environment jsdom */
import '../setup/web-apis';
import { checkComponent } from '../../lib/core';
import * as pages from './app/shown';

const components = { ...pages };
const options = { seed: 1, data: true, invalid: 'off', numRuns: 30, events: true } as const;

it.each(['All', 'Gate', 'Form'] as const)('passes %s in full', async (name) => {
  const { status, shallow, notes } = await checkComponent(components[name], options);
  expect([status, shallow, notes]).toEqual(['passed', undefined, []]);
});

it.each([
  ['None', 'empty', 'showed what useProjects() held'],
  ['Refused', 'empty', 'showed what useAccess() held'],
  ['Unknown', 'waiting', "No reply was generated for fetch('/news')"],
] as const)('says which source %s never showed', async (name, shallow, words) => {
  expect(await checkComponent(components[name], options)).toMatchObject({
    status: 'passed',
    shallow,
    notes: [{ code: 'data-not-shown', message: expect.stringContaining(words) }],
  });
});
