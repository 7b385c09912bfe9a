import { createRequire } from 'node:module';
import path from 'node:path';
import type { Plugin } from 'vite';
import { installedPackage } from '../../project/manifest';

interface Babel {
  loadPartialConfigAsync(options: object): Promise<{ options: { plugins?: unknown[] } } | null>;
  transformAsync(source: string, options: object): Promise<{ code?: string; map?: object } | null>;
}

/**
 * For a project with no config. The plug-ins of its Babel config can change what code means, as by giving messages their
 * ids. Its presets are left out, since they only lower syntax, which is done afterwards.
 */
export function babelPlugins(root: string): Plugin[] {
  if (!installedPackage('@babel/core', root)) return [];
  let babel: Babel | undefined;
  const plugin: Plugin = {
    name: 'fuzz-prop:babel',
    enforce: 'pre',
    async transform(source, filename) {
      if (!/\.[jt]sx?$/.test(filename) || filename.includes('/node_modules/')) return undefined;
      babel ??= createRequire(path.join(root, 'package.json'))('@babel/core') as Babel;
      try {
        const { plugins } = (await babel.loadPartialConfigAsync({ filename, cwd: root }))?.options ?? {};
        if (!plugins?.length) return undefined;
        const syntax = [/\.tsx?$/.test(filename) ? 'typescript' : [], filename.endsWith('.ts') ? [] : 'jsx'].flat();
        const alone = { configFile: false, babelrc: false, parserOpts: { plugins: syntax }, sourceMaps: true };
        const caller = { name: 'fuzz-prop', supportsStaticESM: true, supportsDynamicImport: true };
        const made = await babel.transformAsync(source, { ...alone, filename, cwd: root, plugins, caller });
        return made?.code ? { code: made.code, map: JSON.stringify(made.map) } : undefined;
      } catch {
        // A config that the project no longer uses may not load, and most files run without it.
        return undefined;
      }
    },
  };
  return [plugin];
}
