import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { JsonReport } from '../../lib/report/json';

export const repository = path.resolve(__dirname, '../..');
const { dependencies } = JSON.parse(fs.readFileSync(path.join(repository, 'package.json'), 'utf8'));
export const COMPILER = `@typescript/typescript-${process.platform}-${process.arch}`;

export type Files = Record<string, string | object>;

const made: string[] = [];
afterAll(() => made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export function write(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** A temporary folder with these files, which is removed after the spec. */
export function folderWith(files: Files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'fuzz-prop-spec-')));
  made.push(folder);
  write(folder, files);
  return folder;
}

export function link(folder: string, name: string, target = path.join(repository, 'node_modules', name)): void {
  const place = path.join(folder, 'node_modules', name);
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.rmSync(place, { recursive: true, force: true });
  fs.symlinkSync(target, place, 'junction');
}

/** A project that has React, these packages and a copy of the built fuzz-prop, without the wait for an install. */
export function projectWith(packages: string[], files: Files): string {
  const own = ['react', 'react-dom', '@types/react', ...packages];
  const devDependencies = Object.fromEntries(own.map((name) => [name, '*']));
  const folder = folderWith({ ...files, 'package.json': { devDependencies, ...(files['package.json'] as object) } });
  for (const name of [...own, ...Object.keys(dependencies), COMPILER]) link(folder, name);
  for (const name of ['package.json', 'dist']) {
    // The package's spec may be writing dist/ anew.
    const filter = (file: string) => !/[\\/]dist[\\/]types$|\.\d+$/.test(file);
    fs.cpSync(path.join(repository, name), path.join(folder, 'node_modules/fuzz-prop', name), {
      recursive: true,
      filter,
    });
  }
  return folder;
}

export interface Run {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Starts Node as a user's shell would, without the variables of the Jest that runs this spec. */
export function startNode(cwd: string, args: string[], env: object = {}): { child: ChildProcess; ended: Promise<Run> } {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(JEST_|NODE_ENV|FORCE_COLOR|NO_COLOR|FUZZ_PROP|GITHUB_)/.test(name),
  );
  const child = spawn(process.execPath, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const run = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (run[name] += text));
  return { child, ended: new Promise((resolve) => child.on('close', (code) => resolve({ code, ...run }))) };
}

export const COMMAND = 'node_modules/fuzz-prop/dist/cli.js';

export function command(folder: string, args: string[], env?: object): Promise<Run> {
  return startNode(folder, [COMMAND, ...args], env).ended;
}

/** Runs the command, and reads its JSON report. `outcomes` has each component's status, or why it was aborted. */
export async function scan(folder: string, args: string[], env?: object) {
  const file = path.join(folderWith(), 'report.json');
  const run = await command(folder, [...args, '--json', file], env);
  if (!fs.existsSync(file)) throw new Error(`No report. Exit code ${run.code}:\n${run.stderr}`);
  const report: JsonReport = JSON.parse(fs.readFileSync(file, 'utf8'));
  const outcomes = Object.fromEntries(report.results.map((it) => [it.component, it.aborted?.reason ?? it.status]));
  const resultOf = (name: string) => report.results.find(({ component }) => component === name)!;
  return { ...run, report, outcomes, resultOf };
}

/** The project's own files. */
export function filesOf(folder: string): string[] {
  return fs
    .readdirSync(folder)
    .filter((name) => name !== 'node_modules')
    .flatMap((name) =>
      fs.statSync(path.join(folder, name)).isDirectory()
        ? filesOf(path.join(folder, name)).map((file) => `${name}/${file}`)
        : name,
    );
}
