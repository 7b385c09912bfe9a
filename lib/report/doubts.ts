// The crashes on valid input that a rule excused. Each may be a real bug, so each is shown.
import { causeOf, isInProject } from '../judge/same-failure';
import { type Crash, crashesOf, isLatent, isOld } from './crashes';
import type { JsonFinding, JsonResult } from './json';
import { ruleTag } from './phrases';
import { inputLines } from './short-input';

/** The likeliest to have excused a bug come first. The rest follow these. */
const ORDER = ['parent-guards', 'data-at-odds', 'rare-data', 'failure-passed-on', 'possible-guess', 'extreme', 'guess'];
const MAX_MESSAGE_LENGTH = 100;

export const isDoubt = (finding: JsonFinding): boolean =>
  finding.severity === 'warning' &&
  finding.input !== 'invalid' &&
  !finding.known &&
  !isOld(finding) &&
  !isLatent(finding);

export const isRefusal = ({ finding }: Crash): boolean => finding.rule === 'refusal';

/** One for each cause that fails nowhere, by rule and then by reason. */
export function doubtsOf(results: readonly JsonResult[]): Crash[] {
  const failing = new Set(crashesOf(results).map(({ finding }) => causeOf(finding)));
  const rank = ({ finding }: Crash): number => ORDER.indexOf(finding.rule ?? '') + 1 || ORDER.length + 1;
  return crashesOf(results, (it) => isDoubt(it) && !(isInProject(it) && failing.has(causeOf(it)))).sort(
    (a, b) => rank(a) - rank(b) || excuseOf(a.finding).localeCompare(excuseOf(b.finding)),
  );
}

/** A report of an earlier version has neither rule nor reason. */
export function excuseOf(finding: JsonFinding): string {
  return (finding.reason ?? finding.latent ?? `it only warned, on ${finding.input} input`) + ruleTag(finding);
}

/** Its input and its line in the project. */
export function briefOf({ file }: JsonResult, finding: JsonFinding): string {
  const { location } = finding;
  const place = location && !location.file.includes('node_modules/') ? `${location.file}:${location.line}` : file;
  return `${inputLines({}, finding).join(' ')} (${place})`;
}

/** The crashes under each excuse, a line each. */
export function byExcuse(crashes: readonly Crash[]): [excuse: string, lines: string[]][] {
  const groups = new Map<string, string[]>();
  for (const { result, finding } of crashes) {
    const message = finding.error.message.trim().split('\n')[0]?.slice(0, MAX_MESSAGE_LENGTH);
    const excuse = excuseOf(finding);
    groups.set(excuse, [...(groups.get(excuse) ?? []), `${briefOf(result, finding)}: ${message}`]);
  }
  return [...groups];
}
