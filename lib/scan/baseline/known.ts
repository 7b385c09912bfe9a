import path from 'node:path';
import { type JsonFinding, type JsonResult, relativePath } from '../../report/json';
import { rejudged } from '../../report/rejudge';
import type { StoredFailure } from '../../engine/saved/format';

/** One accepted problem of one component. Paths are relative to the baseline's folder. */
export interface Known {
  file: string;
  export: string;
  /** The error's class, `hang`, `needs-setup` or `worker-died`. */
  problem: string;
  /** The file at fault. */
  in?: string;
  /** The words of the code at fault, or else of the message. */
  at?: string;
  /** For the reader. */
  jsx?: string;
  /** What to try again, as a saved failure holds it. */
  input?: StoredFailure;
}

export interface Baseline {
  file: string;
  entries: Known[];
}

export const keyOf = (entry: Known): string => JSON.stringify([entry.file, entry.export, causeOf(entry)]);
const causeOf = (entry: Known): string => JSON.stringify([entry.problem, entry.in, entry.at]);

export function pathIn(baseline: Baseline, cwd: string, file: string): string {
  return relativePath(path.dirname(baseline.file), path.resolve(cwd, file));
}

/** By export, the inputs of a file's known crashes. */
export function inputsFor(baseline: Baseline, file: string): Record<string, StoredFailure[]> {
  const inputs: Record<string, StoredFailure[]> = {};
  const own = pathIn(baseline, '', file);
  for (const entry of baseline.entries) {
    if (entry.file === own && entry.input) (inputs[entry.export] ??= []).push(entry.input);
  }
  return inputs;
}

/** How the baseline would list a finding, or without one a component that gave no search. */
export function entryFor(baseline: Baseline, cwd: string, result: JsonResult, finding?: JsonFinding): Known {
  const subject = { file: pathIn(baseline, cwd, result.file), export: result.export };
  if (!finding) return { ...subject, problem: result.status === 'needs-setup' ? 'needs-setup' : 'worker-died' };
  const { phase, error, location, fault, jsx, stored } = finding;
  const example = { jsx, input: stored };
  if (phase === 'hang') return { ...subject, problem: phase, ...example };
  // A stack overflows at any line, and a package's lines move with each release.
  const isPlaced =
    location && fault && !location.file.includes('node_modules/') && !error.message.startsWith('Maximum call');
  if (isPlaced)
    return { ...subject, problem: error.name, in: pathIn(baseline, cwd, location.file), at: fault, ...example };
  const words =
    error.message
      .split('\n')[0]
      ?.replaceAll(/(["'`]).*?\1|\d+/g, '')
      .match(/\p{L}+/gu) ?? [];
  return { ...subject, problem: error.name, at: words.slice(0, 8).join(' '), ...example };
}

export const hasNoSearch = ({ status, aborted }: JsonResult): boolean => status === 'needs-setup' || Boolean(aborted);

/**
 * Turns the crashes that the baseline lists into warnings. An entry excuses one finding of its own component, so a second
 * copy of the same code still fails. It also excuses a parent that reaches a fault inside that component's file.
 */
export function markKnown(result: JsonResult, baseline: Baseline, cwd: string): JsonResult {
  const file = pathIn(baseline, cwd, result.file);
  const isOwn = (entry: Known): boolean => entry.file === file && entry.export === result.export;
  const own = baseline.entries.filter(isOwn).map(causeOf);
  if (hasNoSearch(result))
    return { ...result, known: own.includes(causeOf(entryFor(baseline, cwd, result))) || undefined };

  const isKnown = (finding: JsonFinding): boolean => {
    if (finding.severity === 'warning' && !finding.known) return false;
    const entry = entryFor(baseline, cwd, result, finding);
    const index = own.indexOf(causeOf(entry));
    if (index >= 0) own.splice(index, 1);
    const isChilds = (other: Known): boolean =>
      other.file === entry.in && other.file !== file && causeOf(other) === causeOf(entry);
    return index >= 0 || baseline.entries.some(isChilds);
  };
  return rejudged(result, (finding) => ({ known: isKnown(finding) || undefined }));
}
