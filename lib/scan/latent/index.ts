import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CallersAnswer, Evidence } from '../../judge/evidence';
import { lengthOf, pathText } from '../../read/typescript/callers/need';
import type { Answer, CallerReader, Export, Package, Line, Supply } from '../../read/typescript/callers/protocol';
import { type CallerRun, type JsonFinding, type JsonResult, relativePath } from '../../report/json';
import { rejudged } from '../../report/rejudge';
import { isOpenBreach, occurrenceOf } from './breaches';
import { whoSends, whyLatent } from './reasons';
import { alikeIn, canBeBettered, flawOf, hasRendered, toCallerRun } from './runs';
import { handedOn, type TrustedNeed, queriesFor } from './trust';
import { distFile } from '../../platform/package-root';
import type { Target } from '../plan';
import { packageAt, packageFolderOf } from './package';

export interface LatentSettings {
  /** What the results' paths are relative to. */
  cwd: string;
  /** `--latent`. */
  latent: 'warn' | 'fail';
  /** The events that `scanMore` fires. Default: all. */
  events?: true | 'open';
  /** Scans further components, whose results are evidence and are not reported. */
  scanMore?: (targets: Target[]) => Promise<JsonResult[]>;
}

/** How many callers are run for one finding: to clear it, or only to look for a run that shows it. */
const MAX_RUNS = { toClear: 8, toShow: 2 };

/** As in `steps[index]`, but not `steps[0]` or `steps[steps.length - 1]`. */
const VARIABLE_INDEX = /[\w\])](?:!|\?\.)?\[(?![^\]]*\.length)[a-z_$]/i;

interface Reading {
  callee: JsonResult;
  needs: TrustedNeed[];
  answer: Answer;
}

/** What the callers show of one crash. `caller` is the place of one that can cause it. */
interface Testimony extends CallersAnswer {
  caller?: Line;
  run?: CallerRun;
  /** A user's input or a constant is seen to get there. */
  reachedBy?: NonNullable<Evidence['refusal']>['reachedBy'];
}

const REACHERS: Partial<Record<Supply, Testimony['reachedBy']>> = {
  user: 'user',
  constant: 'example',
  omitted: 'example',
};

/** A crash on generated data needs no caller, and one that cannot be repeated has no needs. */
const isAsked = ({ needs, dataLines }: JsonFinding): boolean => needs !== undefined && !dataLines;

const isOpen = (finding: JsonFinding): boolean => finding.needs !== undefined || isOpenBreach(finding);

/**
 * Whether what reading ruled out is only the smallest of the inputs that crash there: other constants crash too, or a
 * list of any length may be too short for its index.
 */
function mayCrashOtherwise({ answer, needs }: Reading, { excerpt, location }: JsonFinding): boolean {
  if (answer.verdict === 'sends' || answer.obstacle.kind === 'unused') return false;
  const need = needs[answer.obstacle.need ?? 0];
  if (!need || need.trust) return false;
  const line = (excerpt && location && excerpt.lines[location.line - excerpt.firstLine]) ?? '';
  const isShortList = need.values.some((value) => lengthOf(value) !== undefined) && VARIABLE_INDEX.test(line);
  return answer.obstacle.kind === 'other-constant' || isShortList;
}

/** A run makes its texts up, so it would not come upon this one, and shows nothing by passing. */
const needsOneWord = ({ answer, needs }: Reading): boolean =>
  answer.verdict === 'sends' && !!needs[answer.supply.need ?? 0]?.named;

/** The callers whose full runs would clear a crash that reading did not settle. */
function callersToClear(reading: Reading, finding: JsonFinding): Export[] {
  const { answer } = reading;
  if (answer.verdict === 'sends') return needsOneWord(reading) ? [] : (answer.doubts ?? []);
  return mayCrashOtherwise(reading, finding) && !answer.hasOtherCallers ? answer.callers : [];
}

function callersToRun(reading: Reading, finding: JsonFinding): Export[] {
  const toClear = callersToClear(reading, finding);
  if (toClear.length > 0 && toClear.length <= MAX_RUNS.toClear) return toClear;
  const { answer, needs } = reading;
  const isUnsettled =
    answer.verdict === 'sends'
      ? answer.doubts !== undefined || answer.supply.kind === 'passed-on'
      : mayCrashOtherwise(reading, finding) ||
        answer.obstacle.kind === 'other-constant' ||
        ['unknown', 'refusal', 'content'].includes(needs[answer.obstacle.need ?? 0]?.trust ?? '');
  return isUnsettled ? (toClear.length > 0 ? toClear : answer.callers).slice(0, MAX_RUNS.toShow) : [];
}

class Inquiry {
  private readonly packages = new Map<string, Package>();
  private readonly readings = new Map<JsonFinding, Reading | undefined>();
  private readonly testimonies = new Map<JsonFinding, Testimony>();
  private readonly occurrences = new Map<JsonFinding, Evidence['occurs']>();
  private readonly scanned = new Map<string, JsonResult>();

  constructor(
    private readonly reader: CallerReader,
    private readonly cwd: string,
    private readonly scannedFiles: readonly string[],
  ) {}

  /** Reads the callers for each failing finding. */
  add(results: JsonResult[]): void {
    // Sorted, so that each package's program is built once.
    for (const result of results.toSorted((a, b) => a.file.localeCompare(b.file))) {
      const file = path.resolve(this.cwd, result.file);
      this.scanned.set(`${file}#${result.export}`, result);
      for (const finding of result.findings.filter(isAsked)) {
        const needs = queriesFor(finding, result.source);
        const answer = this.reader.ask(this.homeOf(file), { file, name: result.export, needs });
        this.readings.set(finding, answer && { callee: result, needs, answer });
      }
      for (const finding of result.findings.filter(isOpenBreach))
        this.occurrences.set(finding, occurrenceOf(this.reader, this.homeOf(file), this.cwd, result, finding));
    }
  }

  private homeOf(file: string): Package {
    const folder = packageFolderOf(file, this.cwd);
    if (!this.packages.has(folder)) {
      const given = this.scannedFiles.filter((it) => packageFolderOf(it, this.cwd) === folder);
      this.packages.set(folder, packageAt(folder, given));
    }
    return this.packages.get(folder) as Package;
  }

  /** The callers that are to be run, but for those whose result in the scan will do. */
  unscannedCallers(events: true | 'open'): Target[] {
    const names = new Map<string, Set<string>>();
    const callers = [...this.readings].flatMap(([finding, reading]) =>
      (reading ? callersToRun(reading, finding) : []).filter((caller) => {
        const run = this.resultOf(caller);
        return !run || (canBeBettered(run, events) && alikeIn(run, finding).length === 0);
      }),
    );
    for (const { file, name } of callers) {
      names.set(file, (names.get(file) ?? new Set<string>()).add(name));
    }
    return [...names].map(([file, set]) => ({ file, names: [...set] }));
  }

  testimonyOn(finding: JsonFinding): Testimony | undefined {
    const reading = this.readings.get(finding);
    if (reading && !this.testimonies.has(finding)) {
      // Components that render each other are no evidence against themselves.
      this.testimonies.set(finding, { kind: 'ruled-out', reason: '' });
      this.testimonies.set(finding, this.weigh(finding, reading));
    }
    return this.testimonies.get(finding);
  }

  private weigh(finding: JsonFinding, reading: Reading): Testimony {
    const { answer, needs } = reading;
    const at = ({ file, line }: Line): string => `${relativePath(this.cwd, file)}:${line}`;
    const crashed = this.crashOf([...callersToClear(reading, finding), ...answer.callers], finding);

    if (answer.verdict === 'sends') {
      const { supply, site } = answer;
      const isUnused = supply.kind === 'no-caller' && !site;
      const unread = isUnused && handedOn(needs, finding.error, readFileSync(supply.file, 'utf8'));
      if (unread) {
        const name = pathText(unread.path);
        return {
          kind: 'unused',
          reason: `nothing renders ${supply.text}, which only hands \`${name}\` on to a package (${at(supply)})`,
        };
      }
      const [reason, caller] = [whoSends(answer, needs, at), site ?? supply];
      // A trail that leaves the caller's file may have passed through shared state, where values are confused.
      const isSeen = supply.kind === 'computed' && !answer.doubts && supply.file === site?.file;
      const sent: Testimony = { kind: 'send', reason, caller, isSeen, reachedBy: REACHERS[supply.kind] };
      if (crashed) return { ...sent, run: crashed.run, reachedBy: sent.reachedBy ?? crashed.reachedBy };
      return answer.doubts?.length && !needsOneWord(reading) ? this.byRuns(finding, reading, sent, at(caller)) : sent;
    }

    if (crashed) {
      const reason = `${crashed.run.component} crashes in the same place when it is run (${at(crashed.caller)})`;
      return { ...crashed, kind: 'send', reason, reachedBy: 'example' };
    }
    const { obstacle } = answer;
    if (mayCrashOtherwise(reading, finding)) {
      const reason = `the same line may crash on what a caller does pass (${at(obstacle)})`;
      return this.byRuns(finding, reading, { kind: 'send', reason, caller: obstacle }, at(obstacle));
    }
    const trust = needs[obstacle.need ?? 0]?.trust;
    // What a list of children holds was not read, so there it is no proof.
    const kind = trust === 'content' && obstacle.kind !== 'unused' ? 'trusted' : obstacle.kind;
    const isProof = kind !== 'unused' && !(kind === 'trusted' && trust);
    return {
      kind: isProof ? 'ruled-out' : kind,
      reason: whyLatent({ ...answer, obstacle: { ...obstacle, kind } }, needs, at),
    };
  }

  /** The first of these callers whose own run fails at the same place. */
  private crashOf(
    callers: readonly Export[],
    finding: JsonFinding,
  ): { caller: Line; run: CallerRun; reachedBy: Testimony['reachedBy'] } | undefined {
    for (const caller of callers) {
      const result = this.resultOf(caller);
      if (!result || alikeIn(result, finding).length === 0) continue;
      const crash = alikeIn(this.judged(result, 'warn'), finding).find(
        ({ severity, evidence }) => severity === 'error' && !evidence?.lack,
      );
      if (crash) return { caller, run: toCallerRun(result, crash), reachedBy: crash.evidence?.refusal?.reachedBy };
    }
    return undefined;
  }

  /** For a crash that reading left open and no caller's run failed on: it stays `sent` unless every run was full. */
  private byRuns(finding: JsonFinding, reading: Reading, sent: Testimony, place: string): Testimony {
    const failing = (why: string): Testimony => ({
      ...sent,
      reason: `${sent.reason.slice(0, -` (${place})`.length)}, and ${why} (${place})`,
    });
    const callers = callersToClear(reading, finding);
    if (callers.length === 0) return failing('not every caller can be run');
    if (callers.length > MAX_RUNS.toClear) return failing(`${callers.length} callers are too many to run`);
    const runs: JsonResult[] = [];
    for (const caller of callers) {
      const run = this.resultOf(caller);
      if (!run) return failing(`${caller.name} was not run`);
      const flaw = flawOf(run);
      if (flaw) return failing(`${run.component} ${flaw}`);
      if (!hasRendered(run, reading.callee) && alikeIn(run, finding).length === 0)
        return failing(`${run.component} was not seen to render ${reading.callee.component} when run`);
      runs.push(run);
    }
    const names = (some: JsonResult[]): string => some.map(({ component }) => component).join(' and ');
    const reaching = runs.filter((run) => alikeIn(run, finding).length > 0);
    if (reaching.length === 0)
      return { kind: 'never-sent', reason: `${names(runs)} never passed such a value on when run (${place})` };
    // The crash of such a run was excused. It may hide a worse way to the same line, unless the value is a rare one.
    return reading.needs.some(({ trust }) => trust)
      ? {
          kind: 'trusted',
          reason: `${names(reaching)} passed such a value on only from input that fails nothing (${place})`,
        }
      : failing(`${names(reaching)} can crash there too`);
  }

  private resultOf({ file, name }: Export): JsonResult | undefined {
    return this.scanned.get(`${file}#${name}`);
  }

  /** The result with the callers' evidence. */
  judged(result: JsonResult, latent: LatentSettings['latent']): JsonResult {
    if (!result.findings.some(isOpen)) return result;
    const findings = result.findings.map((finding): JsonFinding => {
      const occurs = this.occurrences.get(finding);
      if (occurs) return { ...finding, evidence: { ...finding.evidence, occurs } };
      const testimony = this.testimonyOn(finding);
      if (!testimony) return finding;
      const { kind, reason, caller, run, reachedBy, isSeen } = testimony;
      const { refusal } = finding.evidence ?? {};
      const reached = refusal?.by === 'project' ? { ...refusal, reachedBy: refusal.reachedBy ?? reachedBy } : refusal;
      return {
        ...finding,
        caller: caller && { file: relativePath(this.cwd, caller.file), line: caller.line, reason, run },
        evidence: {
          ...finding.evidence,
          callers: { kind, reason, ...((isSeen || reachedBy || run) && { isSeen: true }) },
          refusal: reached,
        },
      };
    });
    const isCut = result.findings.some((finding) => {
      const reading = this.readings.get(finding);
      if (reading?.answer.verdict !== 'ruled-out' || this.testimonyOn(finding)?.kind === 'send') return false;
      return callersToRun(reading, finding).length > 0 && reading.answer.callers.some((it) => !this.resultOf(it));
    });
    const message = `Only ${MAX_RUNS.toShow} of the callers were run to see whether they cause a latent crash. Scan the others too.`;
    const notes = isCut ? [...result.notes, { code: 'limit-reached', message }] : result.notes;
    return rejudged({ ...result, findings, notes }, undefined, { latent });
  }
}

/** The results, with each failing finding either given a caller that can cause it, or marked as latent. */
export async function markLatent(
  results: JsonResult[],
  { cwd, latent, events = true, scanMore }: LatentSettings,
): Promise<JsonResult[]> {
  if (!results.some(({ findings }) => findings.some(isOpen))) return results;
  const { openCallerReader } = (await import(pathToFileURL(distFile('callers.mjs')).href)) as {
    openCallerReader(): Promise<CallerReader>;
  };
  const reader = await openCallerReader();
  try {
    const inquiry = new Inquiry(reader, cwd, [...new Set(results.map(({ file }) => path.resolve(cwd, file)))]);
    inquiry.add(results);
    const targets = inquiry.unscannedCallers(events);
    if (scanMore && targets.length > 0) inquiry.add(await scanMore(targets));
    return results.map((result) => inquiry.judged(result, latent));
  } finally {
    reader.close();
  }
}
