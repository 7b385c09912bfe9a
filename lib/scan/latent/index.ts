import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CallersAnswer, Evidence } from '../../judge/evidence';
import { causeOf } from '../../judge/same-failure';
import { pathText } from '../../read/typescript/callers/need';
import type { Answer, CallerReader, Export, Package, Line, Supply } from '../../read/typescript/callers/protocol';
import { type JsonFinding, type JsonResult, relativePath } from '../../report/json';
import { rejudged } from '../../report/rejudge';
import { isOpenBreach, occurrenceOf } from './breaches';
import { whoSends, whyLatent } from './reasons';
import { handedOn, type TrustedNeed, queriesFor } from './trust';
import { distFile } from '../../platform/package-root';
import type { Target } from '../plan';
import { packageAt, packageFolderOf } from './package';

export interface LatentSettings {
  /** What the results' paths are relative to. */
  cwd: string;
  /** `--latent`. */
  latent: 'warn' | 'fail';
  /** Scans further components, whose results are evidence and are not reported. */
  scanMore?: (targets: Target[]) => Promise<JsonResult[]>;
}

/** How many callers are run for one finding. Constants that crash are rare, since the team would have seen it. */
const MAX_RUNS = { doubts: 8, constants: 2 };

interface Reading {
  needs: TrustedNeed[];
  answer: Answer;
}

/** What the callers show of one crash. `caller` is the place of one that can cause it. */
interface Testimony extends CallersAnswer {
  caller?: Line;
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

/** The callers that have to be run, since reading them did not settle it. */
function callersToRun({ answer, needs }: Reading): Export[] {
  if (answer.verdict === 'sends')
    return (answer.doubts?.length ?? Infinity) <= MAX_RUNS.doubts ? (answer.doubts ?? []) : [];
  const { kind, need = 0 } = answer.obstacle;
  const mayCrash = kind === 'other-constant' || ['unknown', 'refusal'].includes(needs[need]?.trust ?? '');
  return mayCrash ? answer.callers.slice(0, MAX_RUNS.constants) : [];
}

/** A run that the clock cut short is made again without it, so that a slow machine gives the same verdict. */
const isWhole = (run: JsonResult | undefined): run is JsonResult =>
  run !== undefined && run.stoppedEarly !== 'time-limit';

class Inquiry {
  private readonly packages = new Map<string, Package>();
  private readonly readings = new Map<JsonFinding, Reading | undefined>();
  private readonly testimonies = new Map<JsonFinding, Testimony>();
  private readonly occurrences = new Map<JsonFinding, Evidence['occurs']>();
  private readonly scanned = new Map<string, JsonResult>();

  constructor(
    private readonly reader: CallerReader,
    private readonly cwd: string,
  ) {}

  /** Reads the callers for each failing finding. */
  add(results: JsonResult[]): void {
    // Sorted, so that each package's program is built once.
    for (const result of results.toSorted((a, b) => a.file.localeCompare(b.file))) {
      const file = path.resolve(this.cwd, result.file);
      this.scanned.set(`${file}#${result.export}`, result);
      for (const finding of result.findings.filter(isAsked)) {
        const needs = queriesFor(finding.needs ?? [], result.source, finding.evidence?.refusal);
        const answer = this.reader.ask(this.homeOf(file), { file, name: result.export, needs });
        this.readings.set(finding, answer && { needs, answer });
      }
      for (const finding of result.findings.filter(isOpenBreach))
        this.occurrences.set(finding, occurrenceOf(this.reader, this.homeOf(file), this.cwd, result, finding));
    }
  }

  private homeOf(file: string): Package {
    const folder = packageFolderOf(file, this.cwd);
    if (!this.packages.has(folder)) this.packages.set(folder, packageAt(folder));
    return this.packages.get(folder) as Package;
  }

  unscannedCallers(): Target[] {
    const names = new Map<string, Set<string>>();
    const callers = [...this.readings.values()].flatMap((reading) => (reading ? callersToRun(reading) : []));
    for (const { file, name } of callers.filter((caller) => !isWhole(this.resultOf(caller)))) {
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
    const alike = (result: JsonResult | undefined): JsonFinding[] =>
      result?.findings.filter((other) => other.input !== 'invalid' && causeOf(other) === causeOf(finding)) ?? [];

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
      const runs = callersToRun(reading).map((it) => this.resultOf(it));
      const isCleared = (run: JsonResult | undefined): boolean =>
        isWhole(run) && !run.aborted && run.status !== 'needs-setup' && !run.shallow && alike(run).length === 0;
      const place = site ?? supply;
      if (runs.length === 0 || !runs.every(isCleared))
        return { kind: 'send', reason: whoSends(answer, needs, at), caller: place, reachedBy: REACHERS[supply.kind] };
      return {
        kind: 'never-sent',
        reason: `${runs.map((run) => run?.component).join(' and ')} never passed such a value on when run (${at(place)})`,
      };
    }

    for (const parent of answer.callers) {
      const result = this.resultOf(parent);
      const crashes = result && alike(this.judged(result, 'warn')).some(({ severity }) => severity === 'error');
      const reason = `${result?.component} crashes in the same place when it is run (${at(parent)})`;
      if (crashes) return { kind: 'send', reason, caller: parent, reachedBy: 'example' };
    }
    const { kind, need = 0 } = answer.obstacle;
    const isTrusted = kind === 'trusted' && needs[need]?.trust !== undefined;
    return {
      kind: isTrusted ? 'trusted' : kind === 'unused' ? kind : 'ruled-out',
      reason: whyLatent(answer, needs, at),
    };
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
      const { kind, reason, caller, reachedBy } = testimony;
      const { refusal } = finding.evidence ?? {};
      const reached = refusal?.by === 'project' ? { ...refusal, reachedBy: refusal.reachedBy ?? reachedBy } : refusal;
      return {
        ...finding,
        caller: caller && { file: relativePath(this.cwd, caller.file), line: caller.line, reason },
        evidence: { ...finding.evidence, callers: { kind, reason }, refusal: reached },
      };
    });
    const isCut = result.findings.some((finding) => {
      const reading = this.readings.get(finding);
      if (!reading || this.testimonyOn(finding)?.kind === 'send' || reading.answer.verdict === 'sends') return false;
      return callersToRun(reading).length > 0 && reading.answer.callers.some((it) => !this.resultOf(it));
    });
    const message = `Only ${MAX_RUNS.constants} of the callers were run to see whether they cause a latent crash. Scan the others too.`;
    const notes = isCut ? [...result.notes, { code: 'limit-reached', message }] : result.notes;
    return rejudged({ ...result, findings, notes }, undefined, { latent });
  }
}

/** The results, with each failing finding either given a caller that can cause it, or marked as latent. */
export async function markLatent(
  results: JsonResult[],
  { cwd, latent, scanMore }: LatentSettings,
): Promise<JsonResult[]> {
  if (!results.some(({ findings }) => findings.some(isOpen))) return results;
  const { openCallerReader } = (await import(pathToFileURL(distFile('callers.mjs')).href)) as {
    openCallerReader(): Promise<CallerReader>;
  };
  const reader = await openCallerReader();
  try {
    const inquiry = new Inquiry(reader, cwd);
    inquiry.add(results);
    const targets = inquiry.unscannedCallers();
    if (scanMore && targets.length > 0) inquiry.add(await scanMore(targets));
    return results.map((result) => inquiry.judged(result, latent));
  } finally {
    reader.close();
  }
}
