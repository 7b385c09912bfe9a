import { existsSync } from 'node:fs';
import path from 'node:path';

/** The folder of this package, whether the code runs from `dist/` or, in our specs, from `lib/`. */
export const packageRoot: string = path.resolve(
  __dirname,
  existsSync(path.join(__dirname, 'package-root.ts')) ? '../..' : '..',
);

/** The path of a built file. Code that runs outside the test sandbox always starts from one. */
export function distFile(name: string): string {
  return path.join(packageRoot, 'dist', name);
}
