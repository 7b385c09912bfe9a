// Takes fixes of crashes back in installed applications, and counts those that a scan would have stopped.
import fs from 'node:fs';
import path from 'node:path';
import { readApps, scanFiles } from '../shared/apps.mjs';
import { quit, readFlags, select } from '../shared/flags.mjs';
import { buildPackage } from '../shared/project.mjs';
import { printTable, share } from '../shared/table.mjs';
import { isQuiet, outcomeOf } from './judge.mjs';
import { editsOf, hasFix, withEdits } from './take-back.mjs';

const given = (file) => path.resolve(process.env.INIT_CWD ?? '', file);
const apps = readApps(
  'npm run bench:shipped -- DIR… [--list FILE] [--only A,B] [--seed N] [--scan="FLAGS"] [--out DIR]',
);
const flags = readFlags({ list: '', only: [], seed: 1, scan: '', out: '' });

function readList(file) {
  try {
    const { version, fixes } = JSON.parse(fs.readFileSync(file, 'utf8'));
    if (version !== 1) throw new Error('its version is not 1');
    if (!fixes.every((it) => it.fix && it.file && it.error)) throw new Error('a fix lacks "fix", "file" or "error"');
    return fixes.map((it) => ({ ...it, id: `${it.fix} ${it.file}` }));
  } catch (error) {
    return quit(`${file} is no list of fixes: ${error.message}. benchmarks/shipped/README.md has the format.`);
  }
}

const fixes = select(readList(flags.list ? given(flags.list) : new URL('listed.json', import.meta.url)), flags.only);
const work = apps.flatMap((app) => {
  const own = fixes.filter(({ fix, file }) => fs.existsSync(path.join(app, file)) && hasFix(app, fix));
  if (own.length === 0)
    quit(
      `No listed fix is in the history of ${app}. Give the folder of its package.json in a full clone, or a --list.`,
    );
  try {
    return own.map((it) => ({ ...it, app, edits: editsOf(app, it) }));
  } catch (error) {
    return quit(error.message);
  }
});

function scan({ app, fix, file }, state) {
  const keepAs = flags.out && path.join(given(flags.out), `${fix}-${state}`);
  return scanFiles(app, [file, '--seed', String(flags.seed), ...flags.scan.split(' ').filter(Boolean)], keepAs);
}

// With a listener, a signal waits until the scan has ended and the tree is put back.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
buildPackage();
const rows = [];
for (const it of work) {
  const { outcome, rule = '' } = outcomeOf(
    it,
    withEdits(it.edits, () => scan(it, 'without')),
  );
  await new Promise((resolve) => setTimeout(resolve));
  const fixed = outcome !== 'failure' ? '' : isQuiet(scan(it, 'with')) ? 'quiet' : 'not quiet';
  rows.push([it.fix, it.file, outcome, rule, fixed]);
  console.log(rows.at(-1).join('  '));
}
printTable(['Fix', 'Met in', 'Without the fix', 'Rule', 'With it'], rows);
console.log(`Hits: ${share(rows.filter((row) => row.at(-1) === 'quiet').length, rows.length)}`);
