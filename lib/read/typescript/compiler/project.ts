import fs from 'node:fs';
import path from 'node:path';
import type { API, ParsedCommandLine } from 'typescript/sync';
import { projectOf } from '../../../platform/cache';
import { foldersAbove, slashed } from '../../../platform/paths';

/** The tsconfig or jsconfig that owns a file. */
export interface TsProject {
  folder: string;
  configFile?: string;
  config?: ParsedCommandLine;
  /** Every config that was read or looked for. */
  consulted: string[];
}

function sharedLength(a: string, b: string): number {
  const parts = b.split('/');
  return a.split('/').findIndex((part, index) => part !== parts[index]);
}

/** Parses each config once. It must not outlive a change on disk. */
export class ProjectFinder {
  private readonly parsed = new Map<string, ParsedCommandLine | undefined>();

  constructor(private readonly api: API) {}

  /**
   * The nearest config, or the one among its references that lists the file. A test file that none of them lists goes
   * with the config that lists its nearest neighbour.
   */
  ownerOf(file: string): TsProject {
    const sought = foldersAbove(path.dirname(file)).flatMap((folder) =>
      ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)),
    );
    const index = sought.findIndex((candidate) => fs.existsSync(candidate));
    const nearest = sought[index];
    if (!nearest) return { folder: projectOf(file), consulted: sought };

    const family = this.withReferences(nearest, new Set());
    const name = slashed(file);
    const closeness = (configFile: string): number =>
      (this.parse(configFile)?.fileNames ?? []).reduce(
        (best, listed) =>
          Math.max(best, listed === name ? Infinity : sharedLength(listed, name) + (listed.endsWith('x') ? 0.5 : 0)),
        -1,
      );
    const configFile = family.length === 1 ? nearest : family.reduce((a, b) => (closeness(b) > closeness(a) ? b : a));
    const consulted = [...sought.slice(0, index), ...family];
    return { folder: path.dirname(nearest), configFile, config: this.parse(configFile), consulted };
  }

  /** The items by the project that owns their file. */
  group<Item>(items: readonly Item[], fileOf: (item: Item) => string): { project: TsProject; members: Item[] }[] {
    const groups = new Map<string, { project: TsProject; members: Item[] }>();
    for (const item of items) {
      const project = this.ownerOf(fileOf(item));
      const key = project.configFile ?? project.folder;
      groups
        .set(key, groups.get(key) ?? { project, members: [] })
        .get(key)
        ?.members.push(item);
    }
    return [...groups.values()];
  }

  /** The compiler reads on past a syntax error in a config, and may then miss aliases in silence. */
  syntaxErrorIn({ consulted }: TsProject): string | undefined {
    for (const file of consulted.flatMap((config) => [config, ...this.basesOf(config)])) {
      const error = fs.statSync(file, { throwIfNoEntry: false })?.isFile() && this.api.readConfigFile(file).error;
      if (error) return `${file}:${(error.startPosition?.line ?? 0) + 1} does not parse: ${error.text}`;
    }
    return undefined;
  }

  private parse(configFile: string): ParsedCommandLine | undefined {
    if (!this.parsed.has(configFile)) {
      this.parsed.set(configFile, fs.existsSync(configFile) ? this.api.parseConfigFile(configFile) : undefined);
    }
    return this.parsed.get(configFile);
  }

  private withReferences(configFile: string, seen: Set<string>): string[] {
    if (seen.has(configFile)) return [];
    seen.add(configFile);
    const references = (this.parse(configFile)?.projectReferences ?? []).map(({ path: target }) =>
      path.normalize(target.endsWith('.json') ? target : `${target}/tsconfig.json`),
    );
    return [configFile, ...references.flatMap((reference) => this.withReferences(reference, seen))];
  }

  /** The files that a config extends, directly or not, and those that it may mean. */
  basesOf(configFile: string, seen: Set<string> = new Set()): string[] {
    if (seen.has(configFile) || !fs.statSync(configFile, { throwIfNoEntry: false })?.isFile()) return [];
    seen.add(configFile);
    const raw = (this.parsed.get(configFile)?.raw ?? this.api.readConfigFile(configFile).config) as
      | { extends?: unknown }
      | undefined;
    const bases = [raw?.extends]
      .flat()
      .flatMap((base) => (typeof base === 'string' ? meaningsOf(base, configFile) : []));
    return bases.flatMap((base) => [base, ...this.basesOf(base, seen)]);
  }
}

function meaningsOf(base: string, configFile: string): string[] {
  if (base.startsWith('.') || path.isAbsolute(base)) {
    const file = path.resolve(path.dirname(configFile), base);
    return [file, `${file}.json`];
  }
  const installed = foldersAbove(path.dirname(configFile))
    .map((folder) => path.join(folder, 'node_modules', base))
    .flatMap((file) => [file, `${file}.json`, path.join(file, 'tsconfig.json')]);
  try {
    installed.push(process.getBuiltinModule('node:module').createRequire(configFile).resolve(base));
  } catch {
    // It is not among the package's exports.
  }
  return installed.filter((file) => file.endsWith('.json') && fs.existsSync(file)).map((file) => fs.realpathSync(file));
}
