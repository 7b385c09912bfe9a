import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { pathText } from '../../read/typescript/callers/need';
import type { Answer, CallerReader, Export, Package, Place } from '../../read/typescript/callers/protocol';
import { type JsonFinding, type JsonResult, relativePath } from '../../report/json';
import { whoSends, whyLatent } from '../../triage/latent/reasons';
import { handedOn, type Judged, soughtFor } from '../../triage/latent/sought';
import type { Finding } from '../../triage/result';
import { distFile } from '../../values/package-root';
import type { Target } from '../scan/plan';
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
  needs: Judged[];
  answer: Answer;
}

type Verdict = Pick<JsonFinding, 'latent' | 'caller'>;

/** A crash on generated data needs no caller, and one that cannot be repeated has no needs. */
function isJudged({ status }: JsonResult, finding: JsonFinding): boolean {
  const { dataLines } = finding as Pick<Finding, 'dataLines'>;
  return status === 'failed' && finding.severity === 'error' && finding.needs !== undefined && !dataLines;
}

function isSameCrash(a: JsonFinding, b: JsonFinding): boolean {
  if (a.phase === 'hang' || b.phase === 'hang') return a.phase === b.phase;
  if (!a.location || !b.location) return a.error.message === b.error.message;
  return a.error.name === b.error.name && a.location.file === b.location.file && a.location.line === b.location.line;
}

/** The callers that have to be run, since reading them did not settle it. */
function callersToRun({ answer, needs }: Reading): Export[] {
  if (answer.verdict === 'sends')
    return (answer.doubts?.length ?? Infinity) <= MAX_RUNS.doubts ? (answer.doubts ?? []) : [];
  const { kind, need = 0 } = answer.obstacle;
  const isOpen = kind === 'other-constant' || /^(?:unknown|refusal)$/.test(needs[need]?.rarity ?? '');
  return isOpen ? answer.callers.slice(0, MAX_RUNS.constants) : [];
}

class Judge {
  private readonly packages = new Map<string, Package>();
  private readonly readings = new Map<JsonFinding, Reading | undefined>();
  private readonly verdicts = new Map<JsonFinding, Verdict>();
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
      for (const finding of result.findings.filter((it) => isJudged(result, it))) {
        const folder = packageFolderOf(file, this.cwd);
        const home = this.packages.get(folder) ?? packageAt(folder);
        this.packages.set(folder, home);
        const needs = soughtFor({ needs: finding.needs ?? [], error: finding.error, source: result.source });
        const answer = this.reader.ask(home, { file, name: result.export, needs });
        this.readings.set(finding, answer && { needs, answer });
      }
    }
  }

  unscannedCallers(): Target[] {
    const names = new Map<string, Set<string>>();
    const callers = [...this.readings.values()].flatMap((reading) => (reading ? callersToRun(reading) : []));
    for (const { file, name } of callers.filter((caller) => !this.resultOf(caller))) {
      names.set(file, (names.get(file) ?? new Set<string>()).add(name));
    }
    return [...names].map(([file, set]) => ({ file, names: [...set] }));
  }

  verdictOn(finding: JsonFinding): Verdict {
    const reading = this.readings.get(finding);
    if (reading && !this.verdicts.has(finding)) {
      // Components that render each other are no evidence against themselves.
      this.verdicts.set(finding, { latent: 'undecided' });
      this.verdicts.set(finding, this.weigh(finding, reading));
    }
    return this.verdicts.get(finding) ?? {};
  }

  private weigh(finding: JsonFinding, reading: Reading): Verdict {
    const { answer, needs } = reading;
    const at = ({ file, line }: Place): string => `${relativePath(this.cwd, file)}:${line}`;
    const caller = ({ file, line }: Place, reason: string): Verdict => ({
      caller: { file: relativePath(this.cwd, file), line, reason },
    });
    const alike = (result: JsonResult | undefined): JsonFinding[] =>
      result?.findings.filter((other) => other.input !== 'invalid' && isSameCrash(other, finding)) ?? [];

    if (answer.verdict === 'sends') {
      const { supply, site } = answer;
      const isUnused = supply.kind === 'no-caller' && !site;
      const unread = isUnused && handedOn(needs, finding.error, readFileSync(supply.file, 'utf8'));
      if (unread) {
        const name = pathText(unread.path);
        return {
          latent: `nothing renders ${supply.text}, which only hands \`${name}\` on to a package (${at(supply)})`,
        };
      }
      const runs = callersToRun(reading).map((it) => this.resultOf(it));
      const isCleared = (run: JsonResult | undefined): boolean =>
        run !== undefined &&
        !run.aborted &&
        run.status !== 'needs-setup' &&
        !run.shallow &&
        run.stoppedEarly !== 'time-limit' &&
        alike(run).length === 0;
      const place = site ?? supply;
      if (runs.length === 0 || !runs.every(isCleared)) return caller(place, whoSends(answer, needs, at));
      return {
        latent: `${runs.map((run) => run?.component).join(' and ')} never passed such a value on when run (${at(place)})`,
      };
    }

    for (const parent of answer.callers) {
      const result = this.resultOf(parent);
      const crashes = alike(result).some((it) => it.severity === 'error' && !this.verdictOn(it).latent);
      if (crashes)
        return caller(parent, `${result?.component} crashes in the same place when it is run (${at(parent)})`);
    }
    return { latent: whyLatent(answer, needs, at) };
  }

  private resultOf({ file, name }: Export): JsonResult | undefined {
    return this.scanned.get(`${file}#${name}`);
  }
}

function marked(result: JsonResult, judge: Judge, treatment: LatentSettings['latent']): JsonResult {
  if (!result.findings.some((finding) => isJudged(result, finding))) return result;
  const findings = result.findings.map((finding): JsonFinding => {
    const verdict = judge.verdictOn(finding);
    return { ...finding, ...verdict, ...(verdict.latent && treatment === 'warn' && { severity: 'warning' }) };
  });
  const fails = ({ severity }: JsonFinding): number => Number(severity === 'error');
  return {
    ...result,
    status: findings.some(fails) ? 'failed' : 'passed',
    findings: findings.toSorted((a, b) => fails(b) - fails(a)),
  };
}

/** The results, with each failing finding either given a caller that can cause it, or marked as latent. */
export async function markLatent(
  results: JsonResult[],
  { cwd, latent, scanMore }: LatentSettings,
): Promise<JsonResult[]> {
  if (!results.some((result) => result.findings.some((finding) => isJudged(result, finding)))) return results;
  const { openCallerReader } = (await import(pathToFileURL(distFile('callers.mjs')).href)) as {
    openCallerReader(): Promise<CallerReader>;
  };
  const reader = await openCallerReader();
  try {
    const judge = new Judge(reader, cwd);
    judge.add(results);
    const targets = judge.unscannedCallers();
    if (scanMore && targets.length > 0) judge.add(await scanMore(targets));
    return results.map((result) => marked(result, judge, latent));
  } finally {
    reader.close();
  }
}
