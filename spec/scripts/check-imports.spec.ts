import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

it.each([
  ['generate', '../schema/schema', 0],
  ['generate', '../api/search', 1],
  ['generate', '../read/origin', 1],
  ['generate', './a', 1],
  ['render', '../schema/schema', 1],
  ['api', 'typescript', 1],
  ['integrations', 'node:path', 0],
  ['integrations', 'react', 1],
  ['integrations', '../data/replies', 1],
  ['data', 'swr', 1],
  ['setup', 'next/router', 1],
  ['setup', './nextTurn', 0],
])('%s importing %s exits with %d', (folder, specifier, status) => {
  const lib = mkdtempSync(path.join(tmpdir(), 'fuzz-prop-imports-'));
  mkdirSync(path.join(lib, folder));
  writeFileSync(path.join(lib, folder, 'a.ts'), `import {\n  a,\n} from '${specifier}';\n`);
  const run = spawnSync(process.execPath, ['scripts/check-imports.mjs', lib]);
  rmSync(lib, { recursive: true });
  expect(run.status).toBe(status);
});
