import path from 'node:path';
import { JsxEmit, ModuleKind, ModuleResolutionKind, type RawCompilerOptions, ScriptTarget } from 'typescript/sync';
import { INTEGRATIONS } from '../../../integrations';
import type { TsProject } from './project';
import { slashed } from '../../../platform/paths';

/**
 * How much a program takes in. Each is tried only if the one before left a type unresolved.
 * - `lean`: what the files import, apart from test tools, and the project's `.d.ts` files.
 * - `whole`: also the test tools, every `@types` package and the rest of the project, which may declare globals.
 * - `other-entries`: with the opposite choice on heeding `exports`, which old packages left their types out of.
 */
export const REACHES = ['lean', 'whole', 'other-entries'] as const;
export type Reach = (typeof REACHES)[number];

/** Their declarations are larger than most components' own, and say nothing about props. */
const TEST_TOOLS = [
  'fuzz-prop',
  'fuzz-prop/*',
  'fast-check',
  '@fast-check/*',
  'vitest',
  'vitest/*',
  '@jest/*',
  '@testing-library/*',
  ...INTEGRATIONS.flatMap(({ name, isTestTool }) => (isTestTool ? [name, `${name}/*`] : [])),
];

/** TypeScript's number for `node10`, which version 7 still parses. */
const NODE_10 = 2;

type OldOptions = RawCompilerOptions & { baseUrl?: string; pathsBasePath?: string };

/** TypeScript 7 ignores `baseUrl`, so it becomes a part of `paths`. */
export function pathsOf({ paths = {}, baseUrl, pathsBasePath }: OldOptions, folder: string): Record<string, string[]> {
  const base = baseUrl ?? pathsBasePath ?? folder;
  const absolute = Object.entries(paths).map(([pattern, targets]): [string, string[]] => [
    pattern,
    Array.isArray(targets) ? targets.map((target) => slashed(path.resolve(base, String(target)))) : [],
  ]);
  const mapped = Object.fromEntries(absolute);
  return baseUrl ? { ...mapped, '*': [...(mapped['*'] ?? []), `${baseUrl}/*`] } : mapped;
}

/** Only the user's options that change what a type means or where an import leads. Dropped ones never get here. */
export function optionsFor(project: TsProject, reach: Reach, emptyModule: string): RawCompilerOptions {
  const own = (project.config?.options ?? {}) as OldOptions;
  const heedsExports = own.resolvePackageJsonExports ?? Number(own.moduleResolution) !== NODE_10;
  const hidden = reach === 'whole' ? [] : TEST_TOOLS.map((name) => [name, [emptyModule]]);
  return {
    customConditions: own.customConditions,
    exactOptionalPropertyTypes: own.exactOptionalPropertyTypes,
    moduleSuffixes: own.moduleSuffixes,
    preserveSymlinks: own.preserveSymlinks,
    rootDirs: own.rootDirs,
    typeRoots: own.typeRoots,
    configFilePath: project.configFile ?? path.join(project.folder, 'tsconfig.json'),
    paths: { ...pathsOf(own, project.folder), ...Object.fromEntries(hidden) },
    types: reach === 'whole' ? [...new Set([...(own.types ?? []), '*'])] : [],
    resolvePackageJsonExports: heedsExports !== (reach === 'other-entries'),
    // Bundlers accept every spelling of an import that the other modes do.
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    target: ScriptTarget.ESNext,
    lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
    jsx: JsxEmit.ReactJSX,
    strict: true,
    allowJs: true,
    allowArbitraryExtensions: true,
    allowImportingTsExtensions: true,
    allowUmdGlobalAccess: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    noEmit: true,
  } as RawCompilerOptions;
}
