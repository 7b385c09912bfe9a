/** @jest-environment jsdom */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { checkComponent } from '../../lib/core';
import * as changing from './app/changing';
import * as controlled from './controlled/fields';

const components = { ...changing };
const off = { seed: 1, data: true, invalid: 'off', extreme: 'off', numRuns: 6, wrapper: changing.App } as const;
const on = { ...off, dataUpdates: true };
const pressing = { ...on, events: true, numRuns: 16 };

it.each([
  ['FromRedux', 'state.player.expanded'],
  ['FromZustand', 'useVolume.silent'],
  ['FromContext', 'PanelContext.folded'],
  ['FromFlagContext', 'MutedContext'],
] as const)('finds the hook after an early return in %s', async (name, label) => {
  const { status, findings } = await checkComponent(components[name], on);
  expect(status).toBe('failed');
  expect(findings).toHaveLength(1);
  expect(findings[0]).toMatchObject({
    phase: 'update',
    error: { message: expect.stringMatching(/Rendered more hooks/) },
    dataUpdate: { [label]: expect.any(Boolean) },
  });
  expect(findings[0]?.dataLines?.at(-1)).toMatch(/ changing to (true|false) once it is mounted$/);
});

it('changes nothing unless it is asked to, and passes hooks that come first', async () => {
  expect((await checkComponent(changing.FromRedux, off)).findings).toEqual([]);
  expect((await checkComponent(changing.HooksFirst, on)).findings).toEqual([]);
});

it('finds an index into a list that shrank, and writes a scenario for it', async () => {
  const { status, findings } = await checkComponent(changing.Playlist, pressing);
  expect(status).toBe('failed');
  expect(findings).toMatchObject([
    {
      data: { 'useSongs()': [{ title: '' }] },
      steps: [{ event: 'click' }],
      dataUpdate: { 'useSongs()': [] },
      dataLines: ['useSongs() → [{ title: "" }]', 'useSongs() changing to [] after the events'],
      regression: expect.stringContaining('dataUpdate: { "useSongs()": [] }'),
    },
  ]);
});

const songs = [{ title: 'Overture' }];
const steps = [{ event: 'click', target: 'button' }];
const shrinking = (label: string, from: unknown = songs, to: unknown = []) => ({
  ...off,
  numRuns: 4,
  scenarios: [{ props: {}, steps, data: { [label]: from }, dataUpdate: { [label]: to } }],
});

it.each([
  ['SwrPlaylist', shrinking('useSwrSongs()')],
  ['RtkPlaylist', shrinking('useSongsQuery()')],
  ['GraphPlaylist', shrinking('useGraphSongs()', { songs }, { songs: [] })],
  ['Shelf', shrinking('useShelf.songs')],
] as const)('runs the change of a scenario in %s', async (name, options) => {
  expect(await checkComponent(components[name], options)).toMatchObject({
    status: 'failed',
    findings: [{ phase: 'update', dataUpdate: options.scenarios[0]?.dataUpdate }],
  });
});

it('passes a component that checks its index', async () => {
  expect((await checkComponent(changing.CarefulPlaylist, shrinking('useSongs()'))).findings).toEqual([]);
});

it('leaves a list alone once the component has written to its store', async () => {
  expect((await checkComponent(changing.Queue, shrinking('useQueue.songs'))).findings).toEqual([]);
});

it('saves a change, and tries it again without the option', async () => {
  const cache = (process.env.FUZZ_PROP_CACHE_DIR = mkdtempSync(path.join(tmpdir(), 'fuzz-prop-changes-')));
  try {
    await checkComponent(changing.FromZustand, { ...on, seed: undefined });
    expect((await checkComponent(changing.FromZustand, { ...off, seed: undefined })).findings).toMatchObject([
      { saved: true, dataUpdate: { 'useVolume.silent': expect.any(Boolean) } },
    ]);
  } finally {
    delete process.env.FUZZ_PROP_CACHE_DIR;
    rmSync(cache, { recursive: true, force: true });
  }
});

describe('a callback that returns as a prop', () => {
  const alone = { ...on, wrapper: undefined, numRuns: 4 };

  it('shows a loop between parent and child, also as a scenario', async () => {
    const { status, findings } = await checkComponent(controlled.Sorted, alone);
    expect(status).toBe('failed');
    expect(findings).toMatchObject([
      {
        feedback: { onChange: 'tags' },
        dataLines: ['onChange returning as tags'],
        regression: expect.stringMatching(/data: true, .*feedback: \{ onChange: "tags" \}/),
      },
    ]);
    const scenarios = [{ props: { tags: [], onChange() {} }, feedback: { onChange: 'tags = $0' } }];
    expect((await checkComponent(controlled.Sorted, { ...alone, dataUpdates: false, scenarios })).status).toBe(
      'failed',
    );
  });

  it('follows a handler that only sets the state', async () => {
    expect((await checkComponent(controlled.Stamped, alone)).findings).toMatchObject([
      { feedback: { onChange: 'text = $1.text' } },
    ]);
  });

  it.each(['Field', 'Compared'] as const)('finds nothing in %s', async (name) => {
    const { findings } = await checkComponent({ ...controlled }[name] as typeof controlled.Sorted, {
      ...alone,
      events: true,
    });
    expect(findings).toEqual([]);
  });
});

it('refuses a second reply that is a failure', async () => {
  await expect(checkComponent(changing.Playlist, shrinking('useSongs()', songs, new Error()))).rejects.toThrow(
    /dataUpdate cannot give useSongs\(\) this value/,
  );
});
