import path from 'node:path';
import { realFs } from '../platform/built-in-modules';

const RELATIVE_IMPORT = /\b(?:from|require\()\s*["'](\.\.?\/[^"'\n]*)["']/g;
const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.tsx', '/index.js', '/index.jsx'];
const MAX_FILES = 20;
const MAX_LENGTH = 100_000;

function textAt(base: string): string {
  const files = ENDINGS.map((ending) => (ending ? base.replace(/\.jsx?$/, '') + ending : base));
  for (const file of files.filter((it) => /\.[cm]?[jt]sx?$/.test(it))) {
    try {
      return realFs.readFileSync(file, 'utf8');
    } catch {
      // The next ending may be the one.
    }
  }
  return '';
}

/** The source of the modules that a file imports by a relative path. `text` is the file's own. */
export function importedText(file: string, text: string): string {
  const specifiers = new Set([...text.matchAll(RELATIVE_IMPORT)].map(([, specifier = '']) => specifier));
  const texts = [...specifiers].slice(0, MAX_FILES).map((it) => textAt(path.resolve(path.dirname(file), it)));
  return texts.join('\n').slice(0, MAX_LENGTH);
}
