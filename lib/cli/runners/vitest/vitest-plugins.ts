import { statSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, UserConfig } from 'vite';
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

type Entry = string | UserConfig | Promise<UserConfig> | ((env: unknown) => UserConfig | Promise<UserConfig>);

/** These plug-ins, for the config and for each project that it lists. Before Vitest 5, a project inherits none of ours. */
export function inEveryProject(makePlugins: () => Plugin[], root: string): Plugin[] {
  const added = (config: UserConfig): UserConfig => ({
    ...config,
    plugins: [...(config.plugins ?? []), ...makePlugins()],
  });
  const extended = (entry: Entry): Entry => {
    if (typeof entry === 'function') return async (env) => added(await entry(env));
    if (typeof entry !== 'string') return entry instanceof Promise ? entry.then(added) : added(entry);
    const file = path.resolve(root, entry);
    // A folder's own config is the nearest one to its files, so it is started by itself.
    const isBeside = path.dirname(file) === root && !/^vite(?:st)?\.config\./.test(path.basename(file));
    return isBeside && statSync(file, { throwIfNoEntry: false })?.isFile()
      ? added({ extends: file } as UserConfig)
      : entry;
  };
  const handOn: Plugin = {
    name: 'fuzz-prop:projects',
    enforce: 'pre',
    config(config) {
      const { test = {} } = config as { test?: Record<string, unknown> };
      for (const key of ['projects', 'workspace']) if (Array.isArray(test[key])) test[key] = test[key].map(extended);
    },
  };
  return [handOn, ...makePlugins()];
}
