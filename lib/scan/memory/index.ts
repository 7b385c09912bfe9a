// Results are kept with all that they rest on, and are given again while none of it has changed.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { type Basis, fromPortable, portable } from '../../platform/basis';
import { digest } from '../../platform/built-in-modules';
import { cacheFolder, readFrom, writeTo } from '../../platform/cache';
import { distFile } from '../../platform/package-root';
import { SCRIPT, seenFrom } from '../../platform/paths';
import { type JsonReport, type JsonResult, relativePath } from '../../report/json';
import type { ScanSettings, Target } from '../plan';
import type { Runner } from '../project/find-runner';
import { scan, type ScanListener } from '../scan';
import { ProjectFiles, topOf } from './project-files';
import { rereader } from './readings';

const VERSION = 1;
/** What Node, a date or a bundler reads without the project naming it. */
const VARIABLES = /^(?:TZ|LANG|LC_\w+|NODE_(?:ENV|OPTIONS|PATH)|BABEL_ENV|VITE_\w+|REACT_APP_\w+|\w+_PUBLIC_\w+)$/;

interface Entry<Value> {
  version: number;
  /** As portable text. */
  files: string;
  /** Of those files, and of all that they import. */
  digest: string;
  readings: Basis['readings'];
  /** What the scan said on the way. */
  lines: string[];
  value: Value;
}

interface Search {
  result: JsonResult;
  isShared: boolean;
}

/** One start of the runner. `read` is every file of the project that it read. */
interface Batch {
  targets: Target[];
  shared: string[];
  read: Set<string>;
  lines: string[];
  searches: (Search & { key: string; basis: Basis })[];
}

const filesOf = ({ file, before = [] }: Target): string[] => [file, ...before];

/** Whether neither the clock nor luck had a part in it. */
function isRepeatable({ stoppedEarly, notes, findings, aborted }: JsonResult): boolean {
  if (stoppedEarly === 'time-limit' || notes.some(({ code }) => code === 'time-limit')) return false;
  return aborted?.reason !== 'error' && findings.every(({ unshrunk }) => !unshrunk);
}

function buildOf(): string {
  const scripts = readdirSync(distFile('')).filter((name) => /\.m?js$/.test(name));
  return digest(scripts.map((name) => digest(readFileSync(distFile(name)))).join());
}

export class Memory {
  /** The components whose result came from an earlier scan. */
  readonly recalled = new Set<string>();
  private readonly files: ProjectFiles;
  private readonly folder: string;
  private readonly machine: string;
  private readonly batches: Batch[] = [];
  /** All that this scan's results rest on, unless one of them cannot be remembered. */
  private whole: { files: Set<string>; readings: Basis['readings'] } | undefined = { files: new Set(), readings: {} };

  /** `written` are the files of the scan's own reports. */
  constructor(
    private readonly cwd: string,
    written: readonly string[],
  ) {
    this.files = new ProjectFiles(topOf(cwd), written);
    this.folder = cacheFolder(path.join(cwd, 'package.json'));
    const variables = Object.entries(process.env).filter(([name]) => VARIABLES.test(name));
    const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    const { version, platform } = process;
    this.machine = this.textOf([buildOf(), version, platform, locale, timeZone, variables.sort(), cwd]);
  }

  /** `scan`, for only the components whose result is not known. */
  async scan(
    runner: Runner,
    targets: readonly Target[],
    settings: ScanSettings,
    listener: ScanListener,
    signal: AbortSignal,
  ): Promise<void> {
    // Each scan draws a default seed, which counts for nothing beside one that was given.
    const given = {
      ...settings,
      workers: 0,
      onlyCountsWrongTypes: 0,
      defaultSeed: settings.options.seed ?? settings.defaultSeed,
    };
    const common = digest(this.textOf([runner, given]));
    const keyOf = ({ file, before, extensions, page, known }: Target, name: string): string =>
      this.textOf([common, file, name, before, extensions, page, known?.[name]]);
    const shared = [...this.files.sharedBy(runner.root), ...[settings.wrapper ?? [], runner.config ?? []].flat()];

    const stored = targets.map((it) => it.names.map((name) => this.entryAt<Search>('results', keyOf(it, name))));
    this.files.reachedFrom(stored.flat().flatMap((entry) => (entry ? this.filesIn(entry) : [])));
    const reread = rereader(this.files.top);
    const isKnown = (entry: Entry<Search> | undefined): boolean => {
      const files = entry ? this.files.reachedFrom([...this.filesIn(entry), ...shared]) : [];
      const isTooRough = !settings.onlyCountsWrongTypes && entry?.value.result.findings.some((it) => it.isPutOff);
      if (!entry || isTooRough || !this.holds(entry, files, reread)) return false;
      const { result, isShared } = entry.value;
      this.addToWhole(files, entry.readings);
      this.recalled.add(`${result.export} ${result.file}`);
      entry.lines.forEach(listener.onAdvice);
      listener.onResult(result, isShared);
      return true;
    };
    const left = targets
      .map((it, at) => ({ ...it, names: it.names.filter((_, index) => !isKnown(stored[at]?.[index])) }))
      .filter(({ names }) => names.length > 0);
    if (left.length === 0) return;

    const batch: Batch = { targets: left, shared: [...shared], read: new Set(), lines: [], searches: [] };
    const byFile = new Map(left.map((it) => [relativePath(this.cwd, it.file), it]));
    const recording: ScanListener = {
      ...listener,
      onAdvice: (line) => (batch.lines.push(line), listener.onAdvice(line)),
      onRead: (file, isShared) => void (isShared ? batch.shared.push(path.resolve(file)) : batch.read.add(file)),
      onResult: ({ basis, ...result }, isShared) => {
        const target = byFile.get(result.file);
        if (target && basis && isRepeatable(result)) {
          const files = [...filesOf(target), ...basis.files.map((it) => path.resolve(it))];
          batch.searches.push({ key: keyOf(target, result.export), basis: { ...basis, files }, result, isShared });
        } else this.whole = undefined;
        listener.onResult(result, isShared);
      },
    };
    await scan(runner, left, { ...settings, top: this.files.top }, recording, signal);
    this.batches.push(batch);
  }

  /** Stores the result of each search that was made. */
  save(): void {
    const { files } = this;
    files.forgetDigests();
    // A folder whose name starts with a dot is a tool's, such as Jest's cache.
    const isOwn = (file: string): boolean =>
      !/(?:^|\/)\.[^/]*\//.test(seenFrom(files.top, file)) && !file.startsWith(this.folder + path.sep);
    const loadedBy = ({ targets, searches }: Batch): string[] => [
      ...targets.flatMap(filesOf),
      ...searches.flatMap(({ basis }) => basis.files),
    ];
    const readBy = ({ read }: Batch): string[] => [...read].filter(isOwn);
    files.reachedFrom(this.batches.flatMap((it) => [...loadedBy(it), ...readBy(it), ...it.shared]));
    for (const batch of this.batches) {
      // What the runner read and no import explains, such as a set-up file, may bear on any component.
      const explained = new Set(files.reachedFrom([...loadedBy(batch), ...batch.shared]));
      const unexplained = readBy(batch).filter((file) => !explained.has(file));
      for (const { key, basis, ...value } of batch.searches) {
        const roots = [...new Set([...basis.files, ...unexplained, ...batch.shared])];
        const reached = files.reachedFrom(roots);
        this.addToWhole(reached, basis.readings);
        this.store('results', key, { files: roots, readings: basis.readings }, reached, batch.lines, value);
      }
    }
  }

  /** The report of a whole scan, if no file of the project has changed since. It needs no compiler. */
  reportFor(request: unknown): { report: JsonReport; lines: string[] } | undefined {
    const entry = this.entryAt<JsonReport>('scans', this.wholeKey(request));
    const holds = entry && this.holds(entry, this.filesIn(entry), rereader(this.files.top));
    return holds ? { report: entry.value, lines: entry.lines } : undefined;
  }

  saveReport(request: unknown, report: JsonReport, lines: string[]): void {
    if (!this.whole) return;
    const files = [...new Set([...this.whole.files, ...this.sources()])];
    this.store('scans', this.wholeKey(request), { ...this.whole, files }, files, lines, report);
  }

  /** Whatever the reading of the project, its pages and its callers may look into. */
  private sources(): string[] {
    const names = /\.(?:[cm]?[jt]sx?|html)$|[\\/](?:package|components|[jt]sconfig[^\\/]*)\.json$/;
    return this.files.all.filter((file) => names.test(file));
  }

  /** A new file may be matched by a glob, or be the one that an import has lacked. */
  private wholeKey(request: unknown): string {
    const { all, top } = this.files;
    const isBeside = (file: string): boolean => [top, this.cwd].includes(path.dirname(file));
    const names = all.filter((file) => SCRIPT.test(file) || !isBeside(file));
    return digest(this.textOf([request, names, this.files.sharedBy(this.cwd)]));
  }

  /** With every source the same, so is what was read from them. */
  private addToWhole(files: string[], readings: Basis['readings']): void {
    if (!this.whole) return;
    for (const file of files) this.whole.files.add(file);
    for (const [reading, value] of Object.entries(readings))
      if (reading.startsWith('[["saved"')) this.whole.readings[reading] = value;
  }

  private holds(
    { digest: then, readings }: Entry<unknown>,
    files: string[],
    reread: ReturnType<typeof rereader>,
  ): boolean {
    return this.files.digestOf(files) === then && Object.entries(readings).every(([it, value]) => reread(it) === value);
  }

  private store(area: string, key: string, basis: Basis, reached: string[], lines: string[], value: unknown): void {
    const now = this.files.digestOf(reached);
    if (!now) return void (this.whole = undefined);
    const entry: Entry<unknown> = {
      version: VERSION,
      ...basis,
      files: this.textOf(basis.files),
      digest: now,
      lines,
      value,
    };
    writeTo(this.folder, area, this.machine + key, entry);
  }

  private entryAt<Value>(area: string, key: string): Entry<Value> | undefined {
    const entry = readFrom(this.folder, area, this.machine + key) as Entry<Value> | undefined;
    return entry?.version === VERSION ? entry : undefined;
  }

  private filesIn({ files }: Entry<unknown>): string[] {
    return fromPortable(files, this.files.top) as string[];
  }

  private textOf(value: unknown): string {
    return portable(value, this.files.top);
  }
}
