// `--against`: runs the base's version of each component that has something to compare, and adds what it shows.
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Answer, Question } from '../../engine/past/questions';
import { causeOf, type Reported } from '../../judge/same-failure';
import { projectOf } from '../../platform/cache';
import { seenFrom } from '../../platform/paths';
import type { JsonFinding, JsonReport, JsonResult } from '../../report/json';
import { fails } from '../../report/overview';
import { explainAbort } from '../explain-abort';
import { markLatent } from '../latent';
import type { ScanSettings, Target } from '../plan';
import type { Change } from '../project/changed';
import { dependsOn, manifestIn } from '../project/manifest';
import { compared, type Known, questionsOf } from './compare';
import { type Copy, copyOf } from './copy';
import { readTree } from './git';
import { History } from './history';
import { scanSeedOf } from '../seed';

/** Scans targets in another tree, to which `moved` leads from a path of the work tree. */
export type ScanElsewhere = (
  targets: Target[],
  settings: ScanSettings,
  moved: (file: string) => string,
) => Promise<JsonResult[]>;

/** Enough to learn a component's providers and sources, and whether it mounts. */
const RUNS = 12;
/** The clock must not decide what the base is seen to do. */
const NO_TIME_LIMIT = 3_600_000;

const keyOf = (it: Pick<JsonResult, 'file' | 'export'>): string => `${it.export} ${it.file}`;
const askedKey = (result: JsonResult, { input, matters }: Question): string =>
  JSON.stringify([keyOf(result), input, matters]);
const crashKey = (result: JsonResult, finding: JsonFinding): string => `${keyOf(result)} ${causeOf(finding)}`;
const firstLine = (text: string): string => (text.trim().split('\n')[0] ?? '').replace(/\.$/, '');

export class Base {
  private readonly folder: string;
  private readonly reasons = new Set<string>();
  private readonly results = new Map<string, JsonResult>();
  private readonly answers = new Map<string, Answer<Reported> | undefined>();
  private readonly readings = new Map<string, JsonFinding | undefined>();
  private readonly warnings = new Set<string>();
  private read: History | undefined;
  private copy: Copy | undefined;
  private hasFailed = false;

  constructor(
    private readonly change: Change,
    private readonly settings: ScanSettings,
    private readonly scan: ScanElsewhere,
    private readonly signal: AbortSignal,
  ) {
    this.folder = seenFrom(change.top, realpathSync(settings.cwd));
  }

  get summary(): NonNullable<JsonReport['against']> {
    return { commit: this.change.base, fallback: [...this.reasons].join('; ') || undefined };
  }

  close(): void {
    this.copy?.remove();
  }

  /** The results with the base's evidence. It is asked only what it has not been asked before. */
  async compare(results: JsonResult[]): Promise<JsonResult[]> {
    const open = results.filter((it) => fails(it) || questionsOf(it).length > 0);
    try {
      if (open.length > 0 && !this.hasFailed) {
        await this.ask(open);
        await this.readCallers(open);
      }
    } catch (error) {
      if (this.signal.aborted) throw error;
      this.hasFailed = true;
      this.reasons.add(`the base could not be run: ${firstLine((error as Error).message)}`);
    }
    return results.map((result) => {
      const known = open.includes(result) ? this.knownOf(result) : undefined;
      return known ? compared(known, result) : result;
    });
  }

  private get history(): History {
    const { top, base, changed } = this.change;
    return (this.read ??= new History(top, readTree(top, base), new Set(changed.map((file) => seenFrom(top, file)))));
  }

  private inCopy(file: string): string {
    const { changed, tree } = this.history;
    this.copy ??= copyOf(this.change.top, tree, changed);
    return path.join(this.copy.top, file);
  }

  /** A file that the base lacks, such as a new wrapper, stays where it is. */
  private readonly moved = (file: string): string => {
    const relative = path.posix.join(this.folder, seenFrom(this.settings.cwd, file));
    const there = this.inCopy(this.history.fileBefore(relative).file ?? relative);
    return !relative.startsWith('../') && existsSync(there) ? there : file;
  };

  private async ask(results: JsonResult[]): Promise<void> {
    const targets = new Map<string, Target>();
    const asked = new Map<string, { result: JsonResult; questions: Question[] }>();
    for (const result of results) {
      const questions = questionsOf(result).filter((it) => !this.answers.has(askedKey(result, it)));
      if (questions.length === 0 && this.results.has(keyOf(result))) continue;
      const now = path.posix.join(this.folder, result.file);
      const old = this.history.exportBefore(now, result.export);
      const dependencies = old && this.history.changedDependenciesOf(now);
      if (dependencies) this.reasons.add(`the dependencies changed (${dependencies})`);
      if (!old || dependencies) continue;
      const file = this.inCopy(old.file);
      const key = keyOf({ file: seenFrom(this.inCopy(this.folder), file), export: old.name });
      // Of two copies of one component, the second is new.
      if (asked.has(key)) continue;
      const target = targets.get(file) ?? { file, names: [] };
      target.names.push(old.name);
      (target.asked ??= {})[old.name] = { questions, props: result.coverage.map(({ prop }) => prop) };
      targets.set(file, target);
      asked.set(key, { result, questions });
    }
    if (targets.size === 0) return;

    const { options, wrapper, ignored, defaultSeed } = this.settings;
    const cwd = this.inCopy(this.folder);
    const settings: ScanSettings = {
      ...this.settings,
      cwd,
      wrapper: wrapper && this.moved(wrapper),
      ignored: ignored?.map(this.moved),
      seeds: 1,
      coverage: false,
      options: {
        ...options,
        seed: options.seed ?? (results[0] ? scanSeedOf(results[0]) : defaultSeed),
        numRuns: RUNS,
        invalid: 'off',
        extreme: 'off',
        timeLimit: NO_TIME_LIMIT,
      },
    };
    for (const given of await this.scan([...targets.values()], settings, this.moved)) {
      const { result, questions = [] } = asked.get(keyOf(given)) ?? {};
      if (!result) continue;
      const base = explainAbort(given, cwd);
      this.results.set(keyOf(result), base);
      for (const [index, question] of questions.entries())
        this.answers.set(askedKey(result, question), base.past?.answers[index]);
      for (const warning of base.past?.warnings ?? []) this.warnings.add(warning);
      if (base.aborted && base.aborted.reason !== 'cannot-generate' && !result.aborted && this.reasons.size < 3)
        this.reasons.add(`the base's ${result.component} could not be run: ${firstLine(base.aborted.error.message)}`);
    }
  }

  /** Reads the base's callers for each old crash that would fail, if the change has touched a file that sends it. */
  private async readCallers(results: JsonResult[]): Promise<void> {
    const unread = results.flatMap((result) => {
      const known = this.knownOf(result);
      const old = known
        ? compared(known, result)
            .findings.filter(({ change }) => change === 'old')
            .map(causeOf)
        : [];
      return result.findings.flatMap((finding) => {
        const { caller, severity } = finding;
        const isTouched =
          caller && severity === 'error' && this.history.isChanged(path.posix.join(this.folder, caller.file));
        if (!known || !isTouched || !old.includes(causeOf(finding)) || this.readings.has(crashKey(result, finding)))
          return [];
        const bare = { ...finding, caller: undefined, evidence: { ...finding.evidence, callers: undefined } };
        return { key: crashKey(result, finding), result: { ...known.base, findings: [bare] } };
      });
    });
    if (unread.length === 0) return;
    const read = await markLatent(
      unread.map(({ result }) => result),
      { cwd: this.inCopy(this.folder), latent: 'warn' },
    );
    for (const [index, { key }] of unread.entries()) this.readings.set(key, read[index]?.findings[0]);
  }

  /** A changed package of the workspace that this file gets as it was built, which git has no earlier version of. */
  private builtPackageFor(file: string): string | undefined {
    const { top } = this.change;
    const packagesOf = (files: Iterable<string>): Set<string> =>
      new Set([...files].map((it) => projectOf(path.join(top, it))));
    const changed = packagesOf(this.history.changed);
    const folder = path.dirname(path.join(top, file));
    return [...packagesOf(this.copy?.built ?? [])]
      .filter((it) => changed.has(it) && it !== projectOf(path.join(top, file)))
      .map((it) => manifestIn(it)?.name)
      .find((name) => name && dependsOn(name, folder));
  }

  private knownOf(result: JsonResult): Known | undefined {
    const base = this.results.get(keyOf(result));
    if (!base) return undefined;
    const built = this.builtPackageFor(path.posix.join(this.folder, result.file));
    if (built && fails(result)) this.reasons.add(`${built} changed, and git does not have its earlier build`);
    return {
      history: this.history,
      folder: this.folder,
      base,
      answerTo: (question) => this.answers.get(askedKey(result, question)),
      warnings: this.warnings,
      isTainted: built !== undefined,
      readInBase: (finding) => this.readings.get(crashKey(result, finding)),
    };
  }
}

/** A crash that fails only because it is new has not been put to its callers, who may rule it out. */
export function withNeedsOfNew(results: JsonResult[], judged: JsonResult[]): JsonResult[] | undefined {
  const fresh = new Set(
    judged.flatMap(({ findings }) =>
      findings.flatMap((it) => (it.change === 'new' && !it.needs && it.probe?.needs ? it.probe : [])),
    ),
  );
  if (fresh.size === 0) return undefined;
  return results.map((result) => ({
    ...result,
    findings: result.findings.map((it) => (it.probe && fresh.has(it.probe) ? { ...it, needs: it.probe.needs } : it)),
  }));
}
