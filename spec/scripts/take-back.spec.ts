import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const takeBack = path.join(__dirname, '../../benchmarks/shipped/take-back.mjs');
const lines = (read, last) => ['first', read, 'a', 'b', 'c', last, ''].join('\n');
let app;
let fix;

const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=Spec', '-c', 'user.email=spec@example.com', ...args], { cwd: app })
    .toString()
    .trim();

function commit(files) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(app, name), text);
  git('add', '.');
  git('commit', '-m', 'Change');
  return git('rev-parse', 'HEAD');
}

/** The application's files while the fix is taken back. */
function without(listed) {
  const script = `
    const { editsOf, withEdits } = await import(${JSON.stringify(takeBack)});
    const read = () => fs.readdirSync('.').filter((it) => it.endsWith('.js'));
    const files = withEdits(editsOf(process.cwd(), ${JSON.stringify({ fix, file: 'list.js', ...listed })}), () =>
      Object.fromEntries(read().map((it) => [it, fs.readFileSync(it, 'utf8')])));
    console.log(JSON.stringify(files));`;
  const args = ['--input-type=module', '-e', `import fs from 'node:fs';${script}`];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: app, stdio: 'pipe' }).toString());
}

beforeEach(() => {
  app = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'shipped-')));
  git('init', '-q');
  commit({ 'list.js': lines('row.name', 'old') });
  fix = commit({ 'list.js': lines('row?.name', 'old'), 'list.test.js': 'the trigger', 'helper.js': 'help' });
  commit({ 'list.js': lines('row?.name', 'new') });
});
afterEach(() => fs.rmSync(app, { recursive: true }));

it('takes a fix and its test back, keeps later work, and restores the tree', () => {
  expect(without({})).toEqual({ 'list.js': lines('row.name', 'new'), 'helper.js': 'help' });
  expect(git('status', '--porcelain')).toBe('');
});

it('rewrites where the list says so, and refuses a pattern that matches nothing', () => {
  expect(without({ rewrite: [{ find: '\\?\\.', put: '!.' }] })['list.js']).toBe(lines('row!.name', 'new'));
  expect(() => without({ rewrite: [{ find: 'absent', put: '' }] })).toThrow('nothing in list.js matches');
});

it('leaves uncommitted work alone', () => {
  fs.appendFileSync(path.join(app, 'list.js'), 'mine');
  expect(() => without({})).toThrow('Commit or discard');
  expect(fs.readFileSync(path.join(app, 'list.js'), 'utf8')).toContain('mine');
});
