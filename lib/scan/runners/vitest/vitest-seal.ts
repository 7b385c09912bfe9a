import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ResolvedConfig } from 'vitest/node';
import { distFile } from '../../../platform/package-root';
import { slashed } from '../../../platform/paths';

/** Closes each worker's seal ahead of the project's set-up files. `folder` is one that Vite may read. */
export function sealFirst(config: ResolvedConfig, folder: string): void {
  const [file, seal] = [path.join(folder, 'seal.mjs'), JSON.stringify(distFile('seal.js'))];
  writeFileSync(file, `globalThis.process.getBuiltinModule('module').createRequire(${seal})(${seal}).close();\n`);
  // Where Vitest starts its workers with these variables, that is ahead of a custom environment too.
  config.env = { ...config.env, FUZZ_PROP_SEALED: '1' };
  config.setupFiles = [slashed(file), ...config.setupFiles];
  config.sequence.setupFiles = 'list';
}
