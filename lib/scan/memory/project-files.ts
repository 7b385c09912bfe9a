// The files that a result can rest on, each by its content, so that a fresh checkout changes nothing.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../../platform/built-in-modules';
import { foldersAbove, SCRIPT, seenFrom } from '../../platform/paths';
import { type IgnoreFile, ignoreFileIn, isIgnored } from '../../read/typescript/imports/ignored';
import { closure } from '../../read/typescript/imports/loadable';
import { importsFrom, SETTINGS } from '../project/affected';

/** Of a package's files, this much is known by content, and the rest by name and size. */
const PACKAGE_BYTES = 1_000_000;
/** File times come from a coarser clock than ours. */
const CLOCK_LAG_MS = 20;

const READS_VARIABLES = /\b(?:process|import\.meta)\.env\b/;
/** They change how a file is loaded or read, though nothing imports them. */
const SHARED = /[\\/](?:__mocks__[\\/].*|\.gitignore|[^\\/]+\.patch)$/;

const entriesOf = (folder: string) =>
  readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));

/** Settings count even where they are ignored, as env files are. */
function listed(folder: string, inherited: readonly IgnoreFile[]): string[] {
  const rules = [...inherited, ...ignoreFileIn(folder)];
  return entriesOf(folder).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (!entry.isDirectory()) return SETTINGS.test(entry.name) || !isIgnored(rules, file, false) ? file : [];
    const isSkipped = /^(?:\.(?!storybook$)|node_modules$)/.test(entry.name) || isIgnored(rules, file, true);
    return isSkipped ? [] : listed(file, rules);
  });
}

function digestOfPackage(top: string): string {
  const lines: unknown[] = [];
  let bytes = 0;
  const visit = (folder: string): void => {
    for (const entry of entriesOf(folder)) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name)) visit(file);
      if (!entry.isFile() || !/\.(?:[cm]?[jt]sx?|json)$/.test(entry.name)) continue;
      const { size } = statSync(file);
      lines.push(entry.name, (bytes += size) > PACKAGE_BYTES ? size : digest(readFileSync(file)));
    }
  };
  visit(top);
  return digest(lines.join());
}

/** The outermost package of the repository. */
export function topOf(cwd: string): string {
  const above = foldersAbove(cwd);
  const end = above.findIndex((it) => existsSync(path.join(it, '.git')));
  const isTop = (folder: string): boolean => existsSync(path.join(folder, 'package.json'));
  return (end < 0 ? above.find(isTop) : above.slice(0, end + 1).findLast(isTop)) ?? cwd;
}

export class ProjectFiles {
  readonly all: string[];
  private readonly since = Date.now() - CLOCK_LAG_MS;
  private readonly digests = new Map<string, string | undefined>();
  private readonly imports = new Map<string, string[]>();

  /** `written` are the scan's own reports. */
  constructor(
    readonly top: string,
    private readonly written: readonly string[],
  ) {
    this.all = listed(top, []).filter((file) => !written.includes(file));
  }

  /** What every component of a package depends on without importing it. */
  sharedBy(folder: string): string[] {
    const above = foldersAbove(folder);
    const isSetting = (file: string): boolean =>
      SETTINGS.test(path.basename(file)) && above.includes(path.dirname(file));
    return this.all.filter((file) => isSetting(file) || SHARED.test(file));
  }

  /** These files, and all that they import. Asking for many at once is far quicker than one by one. */
  reachedFrom(files: readonly string[]): string[] {
    const roots = [...new Set(files)].filter((it) => SCRIPT.test(it) && !this.imports.has(it));
    for (const root of roots) this.imports.set(root, []);
    if (roots.length > 0) {
      const configs = this.all.filter((it) => SETTINGS.test(path.basename(it)));
      for (const [file, found] of importsFrom(roots, this.all, configs)) this.imports.set(file, found);
    }
    return [...closure(files, (file) => this.imports.get(file) ?? [])].filter((it) => !this.written.includes(it));
  }

  /** Nothing if one of them has changed since the scan began, since a search may have met either version. */
  digestOf(files: readonly string[]): string | undefined {
    const lines: string[] = [];
    for (const file of new Set(files)) {
      if (!this.digests.has(file)) this.digests.set(file, this.read(file));
      const own = this.digests.get(file);
      if (own === undefined) return undefined;
      lines.push(own);
    }
    return digest(lines.sort().join());
  }

  /** What was read before the searches is read again after them. */
  forgetDigests(): void {
    for (const [file, known] of this.digests) if (known?.includes(' file ')) this.digests.delete(file);
  }

  private read(file: string): string | undefined {
    const name = seenFrom(this.top, file);
    try {
      const stats = statSync(file, { throwIfNoEntry: false });
      if (!stats) return this.all.includes(file) ? undefined : name;
      if (stats.isDirectory()) return `${name} package ${digestOfPackage(file)}`;
      if (stats.ctimeMs > this.since) return undefined;
      const content = readFileSync(file);
      const text = SCRIPT.test(file) ? String(content) : '';
      // Any word in capitals may be a variable's name.
      const words = READS_VARIABLES.test(text) ? text.match(/\b[A-Z][A-Z\d_]+\b|(?<=\.env\.)\w+/g) : [];
      return `${name} file ${digest(content)}${digest(JSON.stringify(words?.map((it) => process.env[it]) ?? []))}`;
    } catch {
      return undefined;
    }
  }
}
