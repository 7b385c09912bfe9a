import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { arbitraryFor } from '../../../lib/api/arbitrary';
import { asWritten } from '../../../lib/schema/fit/as-written';
import { Space } from '../../../lib/schema/space';
import type { Input } from '../../../lib/schema/fit/deviation';
import type { Model } from '../../../lib/schema/schema';
import type { Value } from '../../../lib/values/value';
import { type Project, repository } from './project';

export const STRICT = {
  strict: true,
  target: 'esnext',
  module: 'preserve',
  jsx: 'react-jsx',
  skipLibCheck: true,
  noEmit: true,
};

/** Seeded values, each with its first shrinks and a chain of shrinks from the last of those. */
export function valuesAndShrinks(model: Model, input: Input, count: number): Value[] {
  const space = new Space(model);
  const arbitrary = arbitraryFor(space, input);
  const shrinksOf = (value: Value, steps: number): Value[] => {
    const shrinks = [...arbitrary.shrink(value, undefined).take(4)].map((shrunk) => shrunk.value);
    const last = shrinks.at(-1);
    return last && steps > 0 ? [...shrinks, ...shrinksOf(last, steps - 1)] : shrinks;
  };
  return fc
    .sample(arbitrary, { numRuns: count, seed: 1 })
    .flatMap((value) => [value, ...shrinksOf(value, 2)])
    .map((value) => asWritten(space, value));
}

/** The statements that `tsc --strict` rejects, each with its error. They follow `prelude`, one to a line. */
export function rejectedByTsc(
  project: Project,
  prelude: string,
  statements: string[],
  options = {},
): Map<string, string> {
  const firstLine = prelude.split('\n').length + 1;
  project.write({
    'judged/samples.tsx': [prelude, ...statements].join('\n'),
    'judged/tsconfig.json': { compilerOptions: { ...STRICT, ...options } },
  });
  const tsc = path.join(repository, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', 'judged', '--pretty', 'false'], {
    cwd: project.folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const errors = [...stdout.matchAll(/^(?:judged.samples\.tsx\((\d+),\d+\))?.*error (TS\d+.*)/gm)];
  // After an error of syntax or set-up, the compiler checks no types, and silence would mean nothing.
  if (
    stderr ||
    errors.some(([, line = 0, error]) => Number(line) < firstLine || /^TS1[01]\d\d:/.test(error as string))
  ) {
    throw new Error(stderr + stdout.slice(0, 2000));
  }
  return new Map(errors.map(([, line, error]) => [statements[Number(line) - firstLine] as string, error as string]));
}
