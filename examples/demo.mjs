// Fuzzes the components in shop/, four of which have planted bugs, and succeeds if all of those are found.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

const PLANTED = [
  'Reduce of empty array',
  'Invalid currency code',
  'Invalid regular expression',
  /Rendered (more|fewer) hooks/,
  "reading 'carrier'",
];

const cwd = fileURLToPath(new URL('.', import.meta.url));
const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
// An empty cache, so that the bugs are found afresh and not from saved failures.
const cache = mkdtempSync(path.join(tmpdir(), 'fuzz-prop-demo-'));
const { stderr } = spawnSync(process.execPath, [jest, '-c', 'jest.config.js', ...process.argv.slice(2)], {
  cwd,
  encoding: 'utf8',
  env: { ...process.env, FUZZ_PROP_CACHE_DIR: cache, ...(process.stdout.isTTY ? { FORCE_COLOR: '1' } : {}) },
});
rmSync(cache, { recursive: true, force: true });
console.log(stderr);

const missed = PLANTED.filter((bug) => !stripVTControlCharacters(stderr).match(bug));
console.log(`Found ${PLANTED.length - missed.length} of the ${PLANTED.length} bugs planted in examples/shop.`);
process.exitCode = missed.length > 0 ? 1 : 0;
