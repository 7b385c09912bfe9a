// What the run of a caller shows of a crash.
import { causeOf } from '../../judge/same-failure';
import type { CallerRun, JsonFinding, JsonResult } from '../../report/json';

/** The crashes of a run at the same place, on input that is not of a wrong type. */
export const alikeIn = (run: JsonResult | undefined, finding: JsonFinding): JsonFinding[] =>
  run?.findings.filter((other) => other.input !== 'invalid' && causeOf(other) === causeOf(finding)) ?? [];

/** Whether another run would do more. None has a time limit, so that a slow machine gives the same verdict. */
export function canBeBettered({ stoppedEarly, restricted }: JsonResult, events: true | 'open'): boolean {
  return stoppedEarly === 'time-limit' || restricted?.data === false || (restricted?.events ?? events) !== events;
}

/** Why a run that did not crash shows nothing, as what follows the caller's name. Nothing if the run was full. */
export function flawOf(run: JsonResult): string | undefined {
  if (run.aborted) return 'could not be run';
  if (run.status === 'needs-setup' || run.findings.some(({ evidence }) => evidence?.lack)) return 'needs set-up';
  if (run.findings.some(({ evidence }) => evidence?.everyRender)) return 'crashes elsewhere on every render';
  if (run.notes.some(({ code }) => code === 'every-sample-failed')) return 'crashed in each of its runs';
  if (run.shallow) return 'showed too little when run';
  if (run.stoppedEarly === 'time-limit') return 'was cut short when run';
  if (run.restricted?.events !== undefined) return 'was not run with every event';
  return run.restricted ? 'was not run with its data' : undefined;
}

/** A run that never got to the call says nothing of what is passed there. */
export const hasRendered = (run: JsonResult, { tree }: JsonResult): boolean =>
  tree?.own !== undefined && !!run.tree?.mounted.includes(tree.own);

export function toCallerRun({ component, file, setup }: JsonResult, crash: JsonFinding): CallerRun {
  const { jsx, updateJsx, dataLines, steps, seed } = crash;
  return { component, file, setup, jsx, updateJsx, dataLines, steps, seed };
}
