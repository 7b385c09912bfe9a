import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';

/**
 * The text, as Node decodes it, of each of the project's own files that is not valid UTF-8. The compiler and its client
 * count such bytes differently, so every position after them would be wrong. UTF-16 with a byte-order mark is fine.
 */
export function redecoded(files: readonly string[]): Record<string, string> {
  const texts: Record<string, string> = {};
  for (const file of files) {
    if (file.includes('/node_modules/') || !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
    const bytes = fs.readFileSync(file);
    if (!isUtf8(bytes) && !/^(?:fffe|feff)/.test(bytes.toString('hex', 0, 2)))
      texts[file] = bytes.toString().replace(/^\uFEFF/, '');
  }
  return texts;
}
