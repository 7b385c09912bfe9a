import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, UserConfig } from 'vite';
import { packageNamed, packageOf } from '../../../platform/package-name';
import { slashed } from '../../../platform/paths';
import { globSync } from '../../project/glob';
import { installedPackage, manifestIn } from '../../project/manifest';
import type { Loading } from '../../unloaded';
import { isInside } from '../choose-project';

/** Our test files lie outside the project, so what a plug-in makes them import is looked up from the project's root. */
export function resolveFromProject(scratch: string): Plugin {
  let root = '';
  return {
    name: 'fuzz-prop:from-project',
    enforce: 'pre',
    configResolved: (config) => void (root = config.root),
    resolveId(specifier, importer, options) {
      if (!importer || !path.isAbsolute(importer) || !isInside(scratch, importer)) return undefined;
      return this.resolve(specifier, path.posix.join(root, path.basename(importer)), { ...options, skipSelf: true });
    },
  };
}

/**
 * Vitest takes a package's `main`, and the application's bundler its `module`. The CommonJS build of a package in the
 * workspace would load second copies of what it shares with the application.
 */
export function modulesOfWorkspace(): Plugin {
  return {
    name: 'fuzz-prop:workspace-modules',
    enforce: 'pre',
    resolveId(specifier, importer) {
      if (!importer || !path.isAbsolute(importer) || packageNamed(specifier) !== specifier || !/^[@\w]/.test(specifier))
        return undefined;
      const folder = installedPackage(specifier, path.dirname(importer));
      const { module, exports } = (folder && !packageOf(`${folder}/`) && manifestIn(folder)) || {};
      const file = folder && typeof module === 'string' && !exports ? path.join(folder, module) : undefined;
      return file && existsSync(file) ? slashed(file) : undefined;
    },
  };
}

/** If it exports nothing, a loader makes it a class of workers. */
const WORKER_FILE = /\.worker\.[jt]s$/;

/** Vite loads the `inlined` packages, and not Node, so they may import styles and leave out extensions. */
export function asBundled({ inlined = [], asText = [] }: Loading): Plugin {
  return {
    name: 'fuzz-prop:as-bundled',
    enforce: 'pre',
    config: () =>
      inlined.length > 0 ? ({ test: { server: { deps: { inline: inlined } } } } as UserConfig) : undefined,
    transform(text, id) {
      if (asText.includes(path.extname(id).slice(1)))
        return { code: `export default ${JSON.stringify(text)};`, map: null };
      const isForLoader = WORKER_FILE.test(id) && !/^export /m.test(text);
      return isForLoader
        ? { code: 'export default class { constructor() { return new Worker(""); } }', map: null }
        : undefined;
    },
  };
}

/**
 * A Node that can require an ES module takes a package's `module-sync` build, and Vite does not. A package that the project
 * imports, and another package too, would then be loaded twice, and its contexts with it.
 */
export function resolveAsNode(): Plugin {
  return {
    name: 'fuzz-prop:as-node',
    configResolved({ environments = {} }) {
      for (const { resolve } of process.features.require_module ? Object.values(environments) : [])
        resolve.conditions = [...resolve.conditions, 'module-sync'];
    },
  };
}

type Entry = string | UserConfig | Promise<UserConfig> | ((env: unknown) => UserConfig | Promise<UserConfig>);

const WORKSPACE_FILE = /\/vitest\.(?:workspace|projects)\.[cm]?[jt]s$/;
const HAND_ON = 'fuzz-prop:hand-on';

/** These plug-ins, for the config and for each project that it lists. Before Vitest 5, a project inherits none of ours. */
export function inEveryProject(makePlugins: () => Plugin[], root: string): Plugin[] {
  const added = (config: UserConfig): UserConfig => ({
    ...config,
    plugins: [...(config.plugins ?? []), ...makePlugins()],
  });
  const extended = (entry: Entry, _: number, all: Entry[]): Entry | Entry[] => {
    if (typeof entry === 'function') return async (env) => added(await entry(env));
    if (typeof entry !== 'string') return entry instanceof Promise ? entry.then(added) : added(entry);
    // A config in another folder is the nearest one to its files, so it is started by itself.
    if (!/^(?:\.\/)?[^!/][^/]*$/.test(entry) || entry.includes('**')) return entry;
    const ignore = all.flatMap((other) => (typeof other === 'string' && other.startsWith('!') ? other.slice(1) : []));
    const files = globSync(entry, { cwd: root, absolute: true, expandDirectories: false, ignore });
    const areConfigs = files.length > 0 && files.every((file) => /\.config\.[cm]?[jt]s$/.test(file));
    return areConfigs ? files.map((file) => added({ extends: file } as UserConfig)) : entry;
  };
  const handOn = (entries: unknown): unknown => (Array.isArray(entries) ? entries.flatMap(extended) : entries);
  // Vitest 2 and 3 run a workspace file in this process.
  Reflect.set(globalThis, Symbol.for(HAND_ON), handOn);
  const plugin: Plugin = {
    name: HAND_ON,
    enforce: 'pre',
    config(config) {
      const { test = {} } = config as { test?: Record<string, unknown> };
      for (const key of ['projects', 'workspace']) if (test[key]) test[key] = handOn(test[key]);
    },
    load: (id) =>
      WORKSPACE_FILE.test(id)
        ? `import entries from ${JSON.stringify(`${id}?as-written`)};\nexport default globalThis[Symbol.for('${HAND_ON}')](entries);`
        : undefined,
  };
  return [plugin, ...makePlugins()];
}
