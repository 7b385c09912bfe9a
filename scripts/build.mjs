// Bundles lib/ into dist/, so that a test file loads a few modules and not a hundred. `--types` adds declarations.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// All else is bundled. Installed, `typescript` would move a project's own, and `@fast-check/jest` would bring Jest.
const external = [...Object.keys({ ...dependencies, ...peerDependencies }), '@jest/globals'];

/** Renamed into place, so that a test that is running never loads half a file. */
function write(file, text) {
  const temporary = `${file}.${process.pid}`;
  writeFileSync(temporary, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(temporary, file);
}

/** Every entry reaches the engine through one CommonJS file, so ES module and CommonJS users share its classes. */
const sharedEngine = {
  name: 'shared-engine',
  setup(bundler) {
    bundler.onResolve({ filter: /\/shared$/ }, ({ path: specifier, resolveDir }) =>
      path.resolve(resolveDir, specifier) === path.resolve('lib/api/shared')
        ? { path: './engine.js', external: true }
        : undefined,
    );
  },
};

/** The source is written as CommonJS, where it loads lazily or finds its own folder. */
const COMMONJS_NAMES = `import { createRequire as __createRequire } from 'node:module';
import { fileURLToPath as __fileURLToPath } from 'node:url';
const require = __createRequire(import.meta.url);
const __dirname = __fileURLToPath(import.meta.url).replace(/[^\\\\/]+$/, '');`;

/** Reading a global is slow in Jest's sandbox. `Date`, `Promise` and the timers stay out, since tests replace them. */
const BOUND_GLOBALS = `'use strict';
const { Array, Boolean, JSON, Map, Math, Number, Object, Reflect, Set, String, Symbol, WeakMap, WeakSet } = globalThis;`;

/** TypeScript's client is large, and these load sooner when minified. */
const WITH_COMPILER_CLIENT = new Set(['type-compiler.mjs', 'callers.mjs', 'import-reader.mjs', 'transpiler.mjs']);

/** The licence of each package that was bundled in. */
function notices({ inputs }) {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)]
    .map((folder) => {
      const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      const text = readFileSync(path.join(folder, licence), 'utf8').trim();
      return `\n/*! ${folder.split('node_modules/').at(-1)}\n\n${text}\n*/\n`;
    })
    .join('');
}

async function bundle(source, output) {
  const { outputFiles, metafile } = await build({
    entryPoints: [source],
    outfile: `dist/${output}`,
    format: output.endsWith('.mjs') ? 'esm' : 'cjs',
    platform: 'node',
    target: 'node20',
    banner: { js: output.endsWith('.mjs') ? COMMONJS_NAMES : output === 'engine.js' ? BOUND_GLOBALS : '' },
    bundle: true,
    write: false,
    metafile: true,
    external,
    minify: WITH_COMPILER_CLIENT.has(output),
    plugins: [sharedEngine],
    logLevel: 'error',
  });
  write(`dist/${output}`, outputFiles[0].text + notices(metafile));
}

/** Each lib/**\/NAME.entry.ts runs as a file of its own, dist/NAME.js; NAME.esm.entry.ts becomes dist/NAME.mjs. */
async function standaloneEntries() {
  const { glob } = await import('tinyglobby');
  return (await glob('lib/**/*.entry.ts')).map((source) => [
    source,
    path.basename(source).replace('.esm.entry.ts', '.mjs').replace('.entry.ts', '.js'),
  ]);
}

const PUBLIC_ENTRIES = ['index', 'core', 'vitest'];

/** Only the declarations that an entry reaches are published. Many of the others import `typescript`. */
function dropPrivateTypes() {
  const reached = new Set(PUBLIC_ENTRIES.map((name) => path.resolve(`dist/types/${name}.d.ts`)));
  for (const file of reached) {
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/(?:from |import[ (])["'](\.[^"']*)["']/g)) {
      const target = path.resolve(path.dirname(file), specifier);
      for (const it of [`${target}.d.ts`, path.join(target, 'index.d.ts')].filter(existsSync)) reached.add(it);
    }
  }
  for (const name of readdirSync('dist/types', { recursive: true }).filter((it) => it.endsWith('.d.ts'))) {
    if (!reached.has(path.resolve('dist/types', name))) rmSync(path.join('dist/types', name));
  }
}

/** fast-check's declarations do not parse before TypeScript 5, so ours reach them through a folder that can choose. */
function routeFastCheckTypes() {
  for (const name of readdirSync('dist/types', { recursive: true }).filter((it) => it.endsWith('.d.ts'))) {
    const file = path.join('dist/types', name);
    const route = path.relative(path.dirname(file), 'dist/fast-check').replaceAll(path.sep, '/');
    write(file, readFileSync(file, 'utf8').replaceAll(/(from |import\()["']fast-check["']/g, `$1'${route}'`));
  }
  mkdirSync('dist/fast-check', { recursive: true });
  write(
    'dist/fast-check/package.json',
    '{ "types": "index.d.ts", "typesVersions": { "<5.0": { "*": ["loose.d.ts"] } } }\n',
  );
  write('dist/fast-check/index.d.ts', "export { default } from 'fast-check';\nexport * from 'fast-check';\n");
  write('dist/fast-check/loose.d.ts', 'export type Arbitrary<T> = any;\ndeclare const fc: any;\nexport default fc;\n');
}

mkdirSync('dist', { recursive: true });
write('dist/typescript.NOTICE.txt', readFileSync('node_modules/typescript/NOTICE.txt', 'utf8'));
const entries = [
  ['lib/api/shared.ts', 'engine.js'],
  ['lib/core.ts', 'core.js'],
  ['lib/core.ts', 'core.mjs'],
  ['lib/index.ts', 'index.js'],
  ['lib/index.ts', 'index.mjs'],
  ['lib/vitest.ts', 'vitest.js'],
  ['lib/vitest.ts', 'vitest.mjs'],
  ...(await standaloneEntries()),
].filter(([source]) => existsSync(source));
const results = await Promise.allSettled(entries.map(([source, output]) => bundle(source, output)));
if (results.some(({ status }) => status === 'rejected')) process.exitCode = 1;

if (process.argv.includes('--types')) {
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
  dropPrivateTypes();
  routeFastCheckTypes();
  for (const name of PUBLIC_ENTRIES) write(`dist/${name}.d.mts`, `export * from './types/${name}.js';\n`);
}
