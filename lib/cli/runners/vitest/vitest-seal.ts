import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ResolvedConfig } from 'vitest/node';
import { distFile } from '../../../values/package-root';
import { slashed } from '../../../values/slashed';

/** Closes each worker's seal ahead of the project's set-up files. `folder` is one that Vite may read. */
export function sealFirst(config: ResolvedConfig, folder: string): void {
  const [file, seal] = [path.join(folder, 'seal.mjs'), JSON.stringify(distFile('seal.js'))];
  writeFileSync(file, `import { createRequire } from 'node:module';\ncreateRequire(${seal})(${seal}).close();\n`);
  config.setupFiles = [slashed(file), ...config.setupFiles];
  config.sequence.setupFiles = 'list';
}
