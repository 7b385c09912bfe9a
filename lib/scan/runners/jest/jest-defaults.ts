import { readdirSync } from 'node:fs';
import path from 'node:path';
import { JEST_PRESETS } from '../../../integrations';
import { distFile } from '../../../platform/package-root';
import { bundlerOf, dependsOn, manifestIn } from '../../project/manifest';
import { aliasRules } from '../aliases';
import { loadTranspiler } from '../driver';

export const SCRIPTS: string = String.raw`\.[cm]?[jt]sx?$`;
export const ASSETS: string = String.raw`\.(?:css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|wav|ogg)$`;

/** The most specific first. */
const NATIVE_PRESETS = [...JEST_PRESETS, '@react-native/jest-preset', 'react-native'];

export function hasBabelConfig(root: string): boolean {
  return (
    readdirSync(root).some((file) => /^(?:babel\.config\.|\.babelrc)/.test(file)) || Boolean(manifestIn(root)?.babel)
  );
}

/** The config for a project that has Jest and no config: TypeScript, JSX, the tsconfig's aliases, and stubs for assets. */
export async function defaultJestConfig(root: string, sampleFile: string): Promise<object> {
  const { '*': bases = [], ...paths } = (await loadTranspiler()).aliasesOf(sampleFile);
  const resolution = {
    rootDir: root,
    moduleNameMapper: {
      ...Object.fromEntries(aliasRules(paths).map(([pattern, targets]) => [pattern, [...targets, '$0']])),
      // TypeScript lets `./a.js` stand for `./a.ts`.
      [String.raw`^(\.{1,2}/.*)\.jsx?$`]: ['$0', '$1'],
    },
    modulePaths: bases.map((base) => path.dirname(base)),
  };
  const bundler = bundlerOf(root);
  if (bundler) return bundler.jestConfig(root, resolution);
  const preset = NATIVE_PRESETS.find((name) => dependsOn(name, root));
  if (preset) return { ...resolution, preset };
  const transpiler = distFile('transpiler.mjs');
  const usesBabel = hasBabelConfig(root);
  return {
    ...resolution,
    transform: { [SCRIPTS]: usesBabel ? 'babel-jest' : transpiler, [ASSETS]: transpiler },
    // Packages that ship only ES modules, or import their styles, need the transform too.
    transformIgnorePatterns: usesBabel ? [String.raw`/node_modules/.*\.[cm]?js$`] : [],
  };
}
