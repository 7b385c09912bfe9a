/** @jest-environment jsdom */
import React from 'react';
import { checkComponent, type Finding, type FuzzResult } from '../../../lib/core';
import * as ui from './components';

/** The types of a component are read where it is named, so each kind makes its own calls. */
type Check = (options: object) => Promise<FuzzResult>;

/** Twenty seeds take some minutes: `SEEDS=20 npx jest spec/render/kinds`. */
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, index) => index + 1);

function scenarioOf({ phase, jsx, updateJsx, steps = [] }: Finding): string {
  const parts = [jsx, updateJsx, ...steps.map(({ event, target }) => `${event} ${target}`)];
  return `${phase}: ${parts.filter(Boolean).join(' then ')}`.replaceAll('<ui.', '<');
}

function kind(
  name: string,
  { buggy, fixed, minima, options }: { buggy: Check; fixed: Check; minima: string[]; options?: object },
) {
  describe(name, () => {
    it.each(SEEDS)('is found at seed %i, and shrunk to its minimum', async (seed) => {
      const found = (await buggy({ seed, invalid: 'off', ...options })).findings.map(scenarioOf);
      expect(found).not.toEqual([]);
      expect(minima).toEqual(expect.arrayContaining(found));
    });

    it('passes once corrected', async () => {
      const result = await fixed({ seed: 1, numRuns: 30, invalid: 'off', ...options });
      expect(result).toMatchObject({ status: 'passed', source: 'typescript', findings: [], notes: [] });
    });
  });
}

kind('an effect', {
  buggy: (options) => checkComponent(ui.Wizard, options),
  fixed: (options) => checkComponent(ui.FixedWizard, options),
  minima: ['mount: <Wizard steps={[]} />'],
});

kind('a layout effect', {
  buggy: (options) => checkComponent(ui.Tooltip, options),
  fixed: (options) => checkComponent(ui.FixedTooltip, options),
  minima: ['mount: <Tooltip open={false} />'],
});

kind('a ref callback', {
  buggy: (options) => checkComponent(ui.Field, options),
  fixed: (options) => checkComponent(ui.FixedField, options),
  minima: ['mount: <Field />'],
});

kind('a class lifecycle', {
  buggy: (options) => checkComponent(ui.Tracker, options),
  fixed: (options) => checkComponent(ui.FixedTracker, options),
  minima: ['mount: <Tracker pages={[]} />'],
});

kind('a clean-up', {
  buggy: (options) => checkComponent(ui.Poller, options),
  fixed: (options) => checkComponent(ui.FixedPoller, options),
  minima: ['unmount: <Poller paused />'],
});

kind('a portal', {
  buggy: (options) => checkComponent(ui.Dialog, options),
  fixed: (options) => checkComponent(ui.FixedDialog, options),
  minima: ['mount: <Dialog open actions={[]} />'],
});

kind('a conditional hook', {
  buggy: (options) => checkComponent(ui.Segments, options),
  fixed: (options) => checkComponent(ui.FixedSegments, options),
  minima: [
    'update: <Segments steps={[]} /> then <Segments steps={[""]} />',
    'update: <Segments steps={[""]} /> then <Segments steps={[]} />',
  ],
});

kind('stale state', {
  buggy: (options) => checkComponent(ui.History, options),
  fixed: (options) => checkComponent(ui.FixedHistory, options),
  minima: ['update: <History steps={[""]} /> then <History steps={[]} />'],
});

kind('an event on a revealed element', {
  buggy: (options) => checkComponent(ui.Row, options),
  fixed: (options) => checkComponent(ui.FixedRow, options),
  minima: ['event: <Row /> then click button[name="delete"] then click button[name="confirm"]'],
  options: { events: true },
});

kind('a lazy component', {
  buggy: (options) => checkComponent(ui.Report, options),
  fixed: (options) => checkComponent(ui.FixedReport, options),
  minima: ['mount: <Report steps={[]} />'],
});

kind('state from a promise', {
  buggy: (options) => checkComponent(ui.Feed, options),
  fixed: (options) => checkComponent(ui.FixedFeed, options),
  minima: ['mount: <Feed load={() => Promise.resolve([])} />'],
});

kind('an unhandled rejection', {
  buggy: (options) => checkComponent(ui.Headline, options),
  fixed: (options) => checkComponent(ui.FixedHeadline, options),
  minima: ['mount: <Headline load={() => Promise.resolve([])} />'],
});

kind('a timer', {
  buggy: (options) => checkComponent(ui.Toast, options),
  fixed: (options) => checkComponent(ui.FixedToast, options),
  minima: ['mount: <Toast autoHide />'],
});

kind('an endless loop', {
  buggy: (options) => checkComponent(ui.Grid, options),
  fixed: (options) => checkComponent(ui.FixedGrid, options),
  minima: ['hang: <Grid columns={0} />'],
  options: { renderTimeout: 100 },
});

kind('an endless effect', {
  buggy: (options) => checkComponent(ui.Filter, options),
  fixed: (options) => checkComponent(ui.FixedFilter, options),
  minima: ['hang: <Filter />'],
});

kind('a thrown undefined', {
  buggy: (options) => checkComponent(ui.Strict, options),
  fixed: (options) => checkComponent(ui.FixedStrict, options),
  minima: ['mount: <Strict steps={[]} />'],
});

kind('a stack overflow', {
  buggy: (options) => checkComponent(ui.Median, options),
  fixed: (options) => checkComponent(ui.FixedMedian, options),
  minima: ['mount: <Median steps={[]} />'],
});

kind('a warning from React', {
  buggy: (options) => checkComponent(ui.Tags, options),
  fixed: (options) => checkComponent(ui.FixedTags, options),
  minima: ['check: <Tags steps={["", ""]} />'],
  options: { failOn: ['console-error'] },
});

kind('garbage text', {
  buggy: (options) => checkComponent(ui.Average, options),
  fixed: (options) => checkComponent(ui.FixedAverage, options),
  minima: ['check: <Average scores={[]} />'],
  options: { failOn: ['garbage-text'] },
});

kind('a mutated prop', {
  buggy: (options) => checkComponent(ui.Ranking, options),
  fixed: (options) => checkComponent(ui.FixedRanking, options),
  minima: ['check: <Ranking scores={[2, 1]} />'],
  options: { failOn: ['mutated-props'] },
});

kind('an undeclared prop', {
  buggy: (options) => checkComponent(ui.Heading, options),
  fixed: (options) => checkComponent(ui.FixedHeading, options),
  minima: ['check: <Heading compact />'],
  options: { failOn: ['undeclared-prop'] },
});

if ('use' in React) {
  kind('use', {
    buggy: (options) => checkComponent(ui.Inbox, options),
    fixed: (options) => checkComponent(ui.FixedInbox, options),
    minima: ['mount: <Inbox subjects={Promise.resolve([])} />'],
  });

  kind('an async component', {
    buggy: (options) => checkComponent(ui.Digest, options),
    fixed: (options) => checkComponent(ui.FixedDigest, options),
    minima: ['mount: <Digest subjects={Promise.resolve([])} />'],
  });
}
