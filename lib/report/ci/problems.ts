import { fingerprintOf } from '../../judge/same-failure';
import { escapeInvisible } from '../../values/print/escape';
import { differencesOf, type ShownDifference } from '../change';
import { alsoFromLine, type Crash, crashesOf, isLatent } from '../crashes';
import { doubtsOf } from '../doubts';
import type { JsonError, JsonResult } from '../json';
import { fails, isBroken, remedyFor, setupErrorOf } from '../overview';
import { remarksOn, ruleTag } from '../phrases';
import { callerRunLines, inputLines } from '../short-input';

/** Something to show at a line of the project's code. */
export interface Problem {
  kind: 'crash' | 'latent' | 'doubt' | 'needs-setup' | 'difference';
  title: string;
  /** Plain text, over several lines. */
  message: string;
  /** Relative to where the command ran. */
  file: string;
  line: number;
  column?: number;
  /** Stays the same when lines move. */
  identity: string;
}

export const isFailure = ({ kind }: Problem): boolean => kind === 'crash' || kind === 'needs-setup';

const MAX_MESSAGE_LENGTH = 500;

const errorLine = ({ name, message }: JsonError): string =>
  `${name}: ${message.trim().split('\n')[0]?.slice(0, MAX_MESSAGE_LENGTH)}`;
const textOf = (lines: string[]): string => lines.join('\n').replaceAll(/[^\n]+/g, escapeInvisible);

function ofCrash(kind: Problem['kind'], crash: Crash): Problem {
  const { result, finding } = crash;
  const { location, error } = finding;
  const isOwn = location && !location.file.includes('node_modules/');
  const { file, line = 1, column } = isOwn ? location : { ...result, column: undefined };
  return {
    kind,
    title: escapeInvisible(`${result.component} ${kind === 'crash' ? 'crashes' : 'could crash'}`),
    message: textOf([
      errorLine(error) + ruleTag(finding),
      ...inputLines(result, finding),
      ...remarksOn(finding),
      ...alsoFromLine(crash),
      ...callerRunLines(finding),
    ]),
    file,
    line,
    column,
    identity: fingerprintOf(file, result.export, finding),
  };
}

function ofComponent(result: JsonResult): Problem {
  const kind = result.status === 'failed' ? 'crash' : 'needs-setup';
  const failure = result.change === 'new' ? 'no longer runs' : 'ends its worker';
  const { location } = setupErrorOf(result);
  const place = location ? [`at ${location.file}:${location.line}:${location.column}`] : [];
  const { reason } = result.findings[0] ?? {};
  const why = reason && !remedyFor(result).includes(reason) ? [`Why: ${reason}.`] : [];
  return {
    kind,
    title: escapeInvisible(`${result.component} ${kind === 'crash' ? failure : 'needs set-up'}`),
    message: textOf([errorLine(setupErrorOf(result).error), ...place, ...why, remedyFor(result)]),
    file: result.file,
    line: result.line ?? 1,
    identity: fingerprintOf(result.file, result.export, kind),
  };
}

function ofDifference({ result, kind, title, lines }: ShownDifference): Problem {
  return {
    kind: 'difference',
    title: escapeInvisible(title),
    message: textOf(lines),
    file: result.file,
    line: result.line ?? 1,
    identity: JSON.stringify([result.file, result.export, kind]),
  };
}

/** What fails the scan, then what does not. Each cause is there once, and what a baseline or the base has is left out. */
export function problemsOf(results: readonly JsonResult[]): Problem[] {
  return [
    ...crashesOf(results).map((crash) => ofCrash('crash', crash)),
    ...results.filter((it) => fails(it) && (isBroken(it) || it.status === 'needs-setup')).map(ofComponent),
    ...differencesOf(results).map(ofDifference),
    ...doubtsOf(results).map((crash) => ofCrash('doubt', crash)),
    ...crashesOf(results, isLatent).map((crash) => ofCrash('latent', crash)),
  ];
}
