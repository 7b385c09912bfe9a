import { createHash } from 'node:crypto';
import path from 'node:path';
import type { StoredFailure } from '../../engine/saved/format';
import type { KnownInput, StoredBounds } from '../../engine/saved/known';
import { isSameCause, type LastingCause, lastingCauseOf, type Reported } from '../../judge/same-failure';
import { type JsonFinding, type JsonResult, relativePath } from '../../report/json';
import { setupErrorOf } from '../../report/overview';
import { rejudged } from '../../report/rejudge';

/** One accepted problem of one component. Paths are relative to the baseline's folder. */
export interface Known extends LastingCause, StoredBounds {
  file: string;
  export: string;
  /** Where `problem` is `needs-setup` or `worker-died`, the error's class. Version 1 did not name the error. */
  error?: string;
  /** For the reader. */
  jsx?: string;
  /** What to try again, as a saved failure holds it. */
  input?: StoredFailure;
}

export interface Baseline {
  file: string;
  entries: Known[];
}

export const keyOf = (it: Known): string => JSON.stringify([it.file, it.export, it.problem, it.in, it.at]);

/** It changes when the entry is written anew, so that what a report says of the old one does not count against the new. */
export const idOf = (entry: Known): string =>
  createHash('sha256').update(JSON.stringify(entry)).digest('hex').slice(0, 12);

export function pathIn(baseline: Baseline, cwd: string, file: string): string {
  return relativePath(path.dirname(baseline.file), path.resolve(cwd, file));
}

/** By export, the inputs of a file's known crashes. */
export function inputsFor(baseline: Baseline, file: string): Record<string, KnownInput[]> {
  const inputs: Record<string, KnownInput[]> = {};
  const own = pathIn(baseline, '', file);
  for (const entry of baseline.entries) {
    const { input, renders, members, props } = entry;
    if (entry.file === own && input)
      (inputs[entry.export] ??= []).push({ id: idOf(entry), input, renders, members, props });
  }
  return inputs;
}

export const hasNoSearch = ({ status, aborted }: JsonResult): boolean => status === 'needs-setup' || Boolean(aborted);

/** A finding, or without one a component that gave no search. */
export interface Problem {
  finding?: JsonFinding;
  /** How the baseline would list it. */
  entry: Known;
  /** The component's entry for it. */
  listed?: Known;
}

/** Gives each problem its entry. An entry is for one finding, so a second copy of the same code has none. */
export function problemsOf(result: JsonResult, baseline: Baseline, cwd: string): Problem[] {
  const subject = { file: pathIn(baseline, cwd, result.file), export: result.export };
  const own = baseline.entries.filter((it) => it.file === subject.file && it.export === subject.export);
  const causeOf = (failure: Reported): LastingCause => {
    const cause = lastingCauseOf(failure, !result.aborted);
    return { ...cause, in: cause.in && pathIn(baseline, cwd, cause.in) };
  };
  const isFor = (listed: Known, failure: Reported): boolean => {
    const mayBeShifted = !listed.renders && !listed.error && failure.location?.line === 1;
    return isSameCause({ ...listed, problem: listed.error ?? listed.problem }, causeOf(failure), mayBeShifted);
  };
  const blanket = (problem: string): Known | undefined => own.find((it) => it.problem === problem && !it.error);

  if (hasNoSearch(result)) {
    const problem = result.status === 'needs-setup' ? 'needs-setup' : 'worker-died';
    // Which of several errors comes first is up to the seed.
    const failures = [setupErrorOf(result), ...result.findings.filter(({ severity }) => severity === 'error')];
    const listed = own.find((it) => it.problem === problem && failures.some((failure) => isFor(it, failure)));
    const cause = causeOf(setupErrorOf(result));
    return [{ entry: { ...subject, ...cause, problem, error: cause.problem }, listed: listed ?? blanket(problem) }];
  }
  // When version 1 was written, a crash on every render was a matter of set-up.
  const whole = result.findings.some(({ evidence }) => evidence?.everyRender) ? blanket('needs-setup') : undefined;
  const rank = ({ known, severity }: JsonFinding): number => (known ? 0 : severity === 'error' ? 1 : 2);
  return result.findings
    .filter((it) => rank(it) < 2 || it.latent || it.input === 'ordinary')
    .sort((a, b) => rank(a) - rank(b))
    .map((finding) => {
      const entry = {
        ...subject,
        ...causeOf(finding),
        jsx: finding.jsx,
        input: finding.stored,
        renders: [],
        ...finding.bounds,
      };
      const index = own.findIndex((it) => isFor(it, finding));
      return { finding, entry, listed: index < 0 ? whole : own.splice(index, 1)[0] };
    });
}

/** Version 1 has no bounds, but it listed no crash on every render as a crash. */
export function outgrows(finding: JsonFinding | undefined, entry: Known): boolean {
  return !!finding?.evidence?.everyRender && entry.jsx !== undefined && !entry.renders;
}

/**
 * Turns the crashes that the baseline lists into warnings, unless they have spread beyond an entry's bounds. An entry also
 * excuses a parent that reaches the fault inside that component's file, unless the parent makes a narrow crash a wide one.
 */
export function markKnown(result: JsonResult, baseline: Baseline, cwd: string): JsonResult {
  const problems = problemsOf(result, baseline, cwd);
  if (hasNoSearch(result)) return { ...result, known: problems[0]?.listed ? true : undefined };

  const isKnown = ({ finding, entry, listed }: Problem): boolean => {
    if (finding?.severity === 'warning' && !finding.known) return false;
    if (finding?.beyond && baseline.entries.some((it) => finding.beyond?.[idOf(it)])) return false;
    const isChilds = (it: Known): boolean =>
      it.file === entry.in &&
      it.file !== entry.file &&
      isSameCause(it, entry) &&
      !(entry.wide && it.renders && !it.wide);
    return (listed ? [listed] : baseline.entries.filter(isChilds)).some((it) => !outgrows(finding, it));
  };
  const known = new Set(problems.filter(isKnown).map(({ finding }) => finding));
  return rejudged(result, (finding) => ({ known: known.has(finding) || undefined }));
}
