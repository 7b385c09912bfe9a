import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../../platform/paths';
import type { Package } from '../../read/typescript/callers/protocol';
import { isTestCode, sourcesUnder } from '../../read/typescript/project/files';
import { relativePath } from '../../report/json';
import { manifestIn } from '../project/manifest';
import { findSourceFiles } from '../project/source-files';

/** What serves the tests, beside the test files and stories that the scan skips. */
const TEST_SUPPORT =
  /(?:^|\/)(?:testing|test-?(?:utils?|helpers?)|setup-?tests?|stories|fixtures)(?:\/|\.[^/]+$)|^src\/tests?\//i;
const CASTS = /[\]}]\s+as\s+(?!const)/;
const BUILT = /^(?:\.\/)?(?:(?:dist|build|lib|out|esm?|cjs|types|src)\/)*/;

interface Published {
  private?: boolean;
  source?: unknown;
  main?: unknown;
  module?: unknown;
  exports?: unknown;
  peerDependencies?: Record<string, string>;
}

/** The folder of the nearest package.json. */
export function packageFolderOf(file: string, cwd: string): string {
  return foldersAbove(path.dirname(file)).find((folder) => existsSync(path.join(folder, 'package.json'))) ?? cwd;
}

function textsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn);
}

/** `button` for both `./dist/esm/button/index.mjs` and `src/button.tsx`. */
const stemOf = (file: string): string =>
  file
    .replace(BUILT, '')
    .replace(/\.[^/]*$/, '')
    .replace(/(?:^|\/)index$/, '');

/**
 * The sources of the package's entry points. A private package's count too, since it has them for the sake of other
 * packages of a workspace, whose calls are not read.
 */
function entriesOf(folder: string, files: string[]): Package['entries'] {
  const manifest = (manifestIn(folder) ?? {}) as Published;
  const named = textsIn([manifest.source, manifest.main, manifest.module, manifest.exports]).filter(
    (it) => !/\.(?:json|css)$/.test(it),
  );
  const patterns = named.map((entry) => {
    const parts = stemOf(entry)
      .split('*')
      .map((part) => part.replaceAll(/[^\w/]/g, '\\$&'));
    return new RegExp(`^${parts.join('.*')}$`);
  });
  const entries = files.filter((file) => patterns.some((pattern) => pattern.test(stemOf(relativePath(folder, file)))));
  if (entries.length > 0 || named.length === 0) return entries;
  // `npm init` gives every application a `main`.
  if (manifest.exports === undefined && !manifest.peerDependencies?.react) return [];
  const index = files.filter((file) => stemOf(relativePath(folder, file)) === '');
  return index.length > 0 ? index : 'all';
}

/** The folder of the components that shadcn copies in: the one that its components.json names, or the usual one. */
function vendoredIn(folder: string): string[] {
  let kit = 'components/ui';
  try {
    const { aliases } = JSON.parse(readFileSync(path.join(folder, 'components.json'), 'utf8'));
    kit = String(aliases.ui ?? `${aliases.components}/ui`).replace(/^[@~#$][^/]*\//, '');
  } catch {
    // Many projects copy the components by hand.
  }
  return ['.', 'src', 'app'].map((base) => path.join(folder, base, kit));
}

/** Whatever a scan of the package would fuzz is a caller, and so is what this scan was `given` by name. */
export function packageAt(folder: string, given: readonly string[]): Package {
  const files = [...new Set([...findSourceFiles([folder], [], folder), ...given])];
  const fixtures = sourcesUnder(folder, CASTS).filter((file) => isTestCode(folder, file));
  const support = files.filter((file) => TEST_SUPPORT.test(relativePath(folder, file)));
  return { files, support, entries: entriesOf(folder, files), vendored: vendoredIn(folder), fixtures };
}
