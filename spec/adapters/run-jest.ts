import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/** Runs a real Jest on the built package, and returns its tests by title, without their seeds. */
export function runJest(rootDir: string, { env, ...config }: any, ...flags: string[]) {
  const cache = mkdtempSync(path.join(tmpdir(), 'fuzz-prop-jest-'));
  const transform = {
    '\\.[jt]sx$': [
      '@swc/jest',
      { jsc: { parser: { syntax: 'typescript', tsx: true }, transform: { react: { runtime: 'automatic' } } } },
    ],
  };
  const args = [require.resolve('jest/bin/jest'), '--json', '-c', JSON.stringify({ rootDir, transform, ...config })];
  const { stdout, stderr } = spawnSync(process.execPath, [...args, ...flags], {
    cwd: rootDir,
    encoding: 'utf8',
    env: { ...process.env, ...env, FUZZ_PROP_CACHE_DIR: cache },
  });
  rmSync(cache, { recursive: true, force: true });
  const files = JSON.parse(stdout).testResults;
  const tests = files
    .flatMap((file: any) => file.assertionResults)
    .map(({ title, status, failureMessages }: any) => [
      title.replace(/ \(with seed=.*/, ''),
      { title, status, message: stripVTControlCharacters(failureMessages.join('\n')) },
    ]);
  return { files, tests: Object.fromEntries(tests), stderr };
}
