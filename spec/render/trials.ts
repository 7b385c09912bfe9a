import type { ElementType } from 'react';
import type { Outcome, StageSettings, Trial } from '../../lib/render/contract';
import { openStage } from '../../lib/render/stage';
import { runAsync, runSync } from '../../lib/platform/task';
import type { Note } from '../../lib/values/note';

type Props = Record<string, unknown>;
type Given = Omit<Partial<Trial>, 'props' | 'update'> & { props?: Props; update?: Props };
type Played = Outcome & { all: Outcome[]; notes: Note[] };

function prepare(component: ElementType, given: Given | Given[], settings: Partial<StageSettings>) {
  const defaults = {
    component,
    failOn: [],
    renderTimeout: 1000,
    declares: () => true,
    synchronous: false,
    eventExtras: true,
  };
  const stage = openStage({ ...defaults, ...settings });
  const trials = [given].flat().map(({ props, update, ...rest }) => ({
    props: () => ({ ...props }),
    ...(update && { update: () => ({ ...update }) }),
    valid: true,
    ...rest,
  }));
  const summarise = (all: Outcome[]): Played => ({ ...all.at(-1)!, all, notes: stage.notes() });
  return { stage, task: stage.run(trials, Infinity), summarise };
}

/** Runs trials on a stage of their own. The result is the last outcome, with all the others and the notes. */
export async function play(component: ElementType, given: Given | Given[] = {}, settings: Partial<StageSettings> = {}) {
  const { stage, task, summarise } = prepare(component, given, settings);
  try {
    return summarise(await runAsync(task));
  } finally {
    stage.close();
  }
}

export function playSync(component: ElementType, given: Given | Given[] = {}, settings: Partial<StageSettings> = {}) {
  const { stage, task, summarise } = prepare(component, given, { ...settings, synchronous: true });
  try {
    return summarise(runSync(task));
  } finally {
    stage.close();
  }
}

/** "phase: message" for a failure, and "passed" otherwise. */
export function verdict({ failure }: Outcome): string {
  return failure ? `${failure.phase}: ${(failure.error as Error)?.message ?? String(failure.error)}` : 'passed';
}

export function boom(message = 'boom'): never {
  throw new Error(message);
}
