/** @jest-environment jsdom */
import { checkComponent } from '../../lib/core';
import * as stores from './app/stores';
import * as tabs from './app/tabs';

const components = { ...stores };
const options = {
  seed: 1,
  data: true,
  dataExtras: true,
  invalid: 'off',
  numRuns: 40,
  wrapper: stores.WithStore,
} as const;

it.each(['Guests', 'Seated', 'NameLength'] as const)('finds nothing in %s', async (name) => {
  const { status, shallow, findings } = await checkComponent(components[name], options);
  expect([status, shallow, findings]).toEqual(['passed', undefined, []]);
});

it.each([
  ['Nicks', /^state\.guests\.entities → .*nick: null/],
  ['Menu', /^state\.menu\.dishes → \[\]$/],
  ['Watched', /^useWatched\.dishes → \[\]$/],
  ['NoteLength', /^useFormContext\(\)\.defaultValues → \{ name: "" \}$/],
] as const)('fails %s on an edge of its type', async (name, line) => {
  expect(await checkComponent(components[name], options)).toMatchObject({
    status: 'failed',
    findings: [{ dataLines: [expect.stringMatching(line)] }],
  });
});

it('leaves a supplied form empty unless the option asks', async () => {
  const { findings } = await checkComponent(stores.NoteLength, { ...options, dataExtras: false, numRuns: 4 });
  expect(findings.flatMap(({ dataLines = [] }) => dataLines)).toEqual([]);
});

it('gives a reducer the list that the page shows, and puts the store back', async () => {
  const pressing = { ...options, events: true, numRuns: 15, wrapper: tabs.WithTabs };
  expect((await checkComponent(tabs.Hits, pressing)).findings).toEqual([]);
  expect((await checkComponent(tabs.Tidied, pressing)).status).toBe('failed');
  expect(tabs.store.getState()).toEqual({ tabs: { all: [] } });
});
