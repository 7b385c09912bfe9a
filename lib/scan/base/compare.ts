// A result, and what the base answered to its inputs → the evidence on each crash, and the differences.
import path from 'node:path';
import type { Answer, Past, Question } from '../../engine/past/questions';
import type { Before } from '../../judge/evidence';
import { isInProject, isSameCause, lastingCauseOf, type Reported } from '../../judge/same-failure';
import { parseStack } from '../../platform/stack';
import type { Difference, JsonFinding, JsonResult } from '../../report/json';
import { setupKeyOf } from '../../report/overview';
import { rejudged } from '../../report/rejudge';
import type { History, Place } from './history';

/** What is known of one component's past. */
export interface Known {
  history: History;
  /** The folder that the paths of results start from, relative to the top. */
  folder: string;
  /** The base's result. */
  base: JsonResult;
  answerTo(question: Question): Answer<Reported> | undefined;
  /** All that React said to any component of the base. */
  warnings: ReadonlySet<string>;
  /** The base ran some of the change's code, so a crash there does not show that it is old. */
  isTainted: boolean;
  /** The crash as the reading of the base's callers has it. */
  readInBase(finding: JsonFinding): JsonFinding | undefined;
}

const MOST_LINES = 5;
const SET_UP_ADVICE = ['provider-missing', 'package-failed', 'reply-untyped', 'every-sample-failed'];

/** The base need not be asked about a crash that fails nothing either way. */
export function isOpen({ input, severity, rule }: JsonFinding): boolean {
  return (
    rule !== 'known' && (severity === 'error' || (input !== 'invalid' && rule !== 'ruled-out' && rule !== 'unused'))
  );
}

export function questionsOf({ findings, oddities = [] }: JsonResult): Question[] {
  return [
    ...findings.filter(isOpen).flatMap(({ probe }) => [probe?.smallest ?? [], probe?.others ?? []].flat()),
    ...oddities,
  ];
}

const fromTop = ({ folder }: Known, { file, line }: Place): Place => ({
  file: path.isAbsolute(file) ? file : path.posix.join(folder, file),
  line,
});

/** The same class of error from the same line, or with the same words from a line that the change rewrote or moved. */
function isAlike(known: Known, now: Reported, old: Reported): boolean {
  if (now.error.name !== old.error.name || isInProject(now) !== isInProject(old)) return false;
  if (!now.location || !old.location || !isInProject(now)) return isSameCause(lastingCauseOf(old), lastingCauseOf(now));
  const [here, there] = [fromTop(known, now.location), fromTop(known, old.location)];
  const kept = known.history.placeBefore(here);
  const hasSameWords = now.error.message === old.error.message || (!!now.fault && now.fault === old.fault);
  return (
    hasSameWords &&
    (kept ? kept.file === there.file && kept.line === there.line : known.history.isGone(there, here.file))
  );
}

/** Why the change lets a caller send an old crash's input, if it does. */
function addedCaller(known: Known, finding: JsonFinding): string | undefined {
  const { caller } = finding;
  const old = caller && known.readInBase(finding);
  if (!caller || !old?.evidence?.callers) return undefined;
  if (old.latent) return caller.reason;
  const here = fromTop(known, caller);
  const isEdited = old.caller && known.history.isGone(fromTop(known, old.caller), here.file);
  return known.history.placeBefore(here) || isEdited ? undefined : caller.reason;
}

function beforeOf(known: Known, past: Past<Reported>, finding: JsonFinding): Before | undefined {
  const { probe, evidence, unshrunk } = finding;
  const rendered = (question: Question | undefined): boolean => {
    const answer = question && known.answerTo(question);
    return answer?.fit === 'whole' && answer.rendered && unshrunk !== 'flaky';
  };
  if (rendered(probe?.smallest)) return { was: 'rendered' };
  const other = probe?.others.find(rendered);
  if (other) return { was: 'rendered', input: [other.jsx, ...(other.dataLines ?? [])].join(' with ') };
  // If it crashed on the same inputs, its own runs may only have been luckier.
  const wasGiven = probe?.others.some((it) => known.answerTo(it)?.fit === 'whole');
  if (evidence?.everyRender && past.hasRendered && !wasGiven) return { was: 'mounted' };

  const answer = probe?.smallest && known.answerTo(probe.smallest);
  // The types have no say in what every input meets, or in what we lack.
  if (answer?.fit === 'forbidden' && !evidence?.everyRender && !evidence?.lack) return undefined;
  const crashes = [answer?.crash ?? [], answer?.fit === 'whole' && !evidence?.everyRender ? [] : past.crashes].flat();
  if (known.isTainted || !crashes.some((crash) => isAlike(known, finding, crash))) return undefined;
  return { was: 'crashed', newCaller: addedCaller(known, finding) };
}

/** The frames that the change wrote. If it wrote none, its lines that are nearest to each frame, and to the component. */
function changedLinesOf(
  known: Known,
  result: JsonResult,
  { error, location }: Pick<JsonFinding, 'error' | 'location'>,
): Place[] {
  const frames = [location ?? [], parseStack(error.stack), { file: result.file, line: result.line ?? 1 }].flat();
  const nearest = frames.flatMap(({ file, line }) => {
    const lines = known.history.changedLinesIn(fromTop(known, { file, line }).file);
    const [found] = lines.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
    return found === undefined ? [] : { file, line: found, isFrame: found === line };
  });
  const chosen = nearest.some(({ isFrame }) => isFrame) ? nearest.filter(({ isFrame }) => isFrame) : nearest;
  return [...new Map(chosen.map(({ file, line }) => [`${file}:${line}`, { file, line }])).values()].slice(
    0,
    MOST_LINES,
  );
}

function differencesOf(known: Known, { oddities = [] }: JsonResult): Difference[] {
  const differences = oddities.filter((oddity) => {
    const answer = known.answerTo(oddity);
    if (answer?.fit !== 'whole' || !answer.rendered) return false;
    if (oddity.kind === 'shows-nothing') return !answer.shallow;
    return !answer.noticed.includes(oddity.identity ?? '') && !known.warnings.has(oddity.message ?? '');
  });
  return differences
    .filter((it, index) => differences.findIndex(({ identity }) => identity === it.identity) === index)
    .map(({ kind, jsx, dataLines, message }) => ({ kind, jsx, dataLines, message }));
}

function comparedAbort(known: Known, result: JsonResult): JsonResult {
  const { aborted } = result;
  const { base } = known;
  if (!aborted) return result;
  if (base.aborted) {
    const isSame =
      setupKeyOf(base) === setupKeyOf(result) ||
      (base.aborted.reason === aborted.reason && !!aborted.location && isAlike(known, aborted, base.aborted));
    return isSame && !known.isTainted ? { ...result, change: 'old' } : result;
  }
  if (aborted.reason === 'cannot-generate' || aborted.reason === 'worker-died') return result;
  return { ...result, status: 'failed', change: 'new' };
}

export function compared(known: Known, result: JsonResult): JsonResult {
  const { past } = known.base;
  if (result.aborted || !past) return comparedAbort(known, result);
  const findings = result.findings.map((finding): JsonFinding => {
    const before = isOpen(finding) ? beforeOf(known, past, finding) : undefined;
    if (!before) return finding;
    const evidence = { ...finding.evidence, before };
    if (before.was === 'crashed') return { ...finding, evidence, change: 'old' };
    return { ...finding, evidence, change: 'new', changedLines: changedLinesOf(known, result, finding) };
  });
  const differences = differencesOf(known, result);
  const listed = { ...result, findings, differences: differences.length > 0 ? differences : undefined };
  // One that has never rendered here has not passed, though it fails nothing.
  const blocking = findings.filter(
    ({ severity, evidence }) => severity === 'error' && evidence?.lack && evidence.everyRender,
  );
  const isUnreached = result.status === 'needs-setup' && !findings.some(({ evidence }) => evidence?.lack);
  if (isUnreached) return { ...listed, change: past.hasRendered ? 'new' : 'old' };
  if (blocking.length > 0 && blocking.every(({ change }) => change === 'old'))
    return {
      ...listed,
      findings: result.findings.map((it, index) => ({ ...it, change: findings[index]?.change })),
      change: 'old',
    };
  // A crash that the change brought is no matter of set-up, so advice on that would mislead.
  const isBroken =
    findings.some(({ change }) => change === 'new') &&
    findings.every(({ evidence, change }) => !evidence?.lack || change === 'new');
  return rejudged(
    isBroken ? { ...listed, notes: listed.notes.filter(({ code }) => !SET_UP_ADVICE.includes(code)) } : listed,
  );
}
