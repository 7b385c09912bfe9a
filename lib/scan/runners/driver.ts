import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { toJsonError } from '../../report/json';
import { distFile } from '../../platform/package-root';
import { countersOf, type IstanbulFile } from '../coverage';
import { record } from '../journal';
import { type ScanPlan, PLAN_VARIABLE, type Target } from '../plan';
import { killTree } from '../process-tree';
import { UsageError } from '../usage-error';
import type * as Transpiler from './transpiler.esm.entry';

export function readPlan(): ScanPlan {
  const file = process.env[PLAN_VARIABLE];
  if (!file) throw new Error('This file is started by the fuzz-prop command, and does nothing alone.');
  return JSON.parse(readFileSync(file, 'utf8')) as ScanPlan;
}

export function loadTranspiler(): Promise<typeof Transpiler> {
  return import(pathToFileURL(distFile('transpiler.mjs')).href);
}

/** Passes on the runner's reason for not running a file's tests, such as a set-up file that throws. */
export function recordRefusal(plan: ScanPlan, targets: readonly Target[], thrown: unknown): void {
  for (const { file } of targets) record(plan.journal, { kind: 'refused', file, error: toJsonError(thrown, plan.cwd) });
}

/** The project's files that a resolved config names, such as set-up files, stubs and transforms. */
export function recordConfigFiles({ journal, top }: ScanPlan, config: object): void {
  const met = new Set<unknown>([config]);
  for (const it of top ? met : []) {
    if (Array.isArray(it) || (it && Object.getPrototypeOf(it) === Object.prototype))
      for (const { value } of Object.values(Object.getOwnPropertyDescriptors(it))) met.add(value);
    const isOwn = typeof it === 'string' && path.isAbsolute(it) && !/node_modules|\0/.test(it);
    if (isOwn && existsSync(it) && statSync(it).isFile()) record(journal, { kind: 'read', file: it, isShared: true });
  }
}

export function recordCoverage({ journal, targets }: ScanPlan, coverage: Record<string, IstanbulFile>): void {
  const byFile = new Map(Object.entries(coverage).map(([file, data]) => [path.resolve(file), data]));
  for (const { file } of targets) {
    const data = byFile.get(file);
    if (data) record(journal, { kind: 'coverage', file, counters: countersOf(data) });
  }
}

/** Is the whole of a process that starts a runner through its API. */
export function drive(start: (plan: ScanPlan) => Promise<void>): void {
  const plan = readPlan();
  // The command holds the other end, so this ends the workers even if the command is killed outright.
  process.stdin.on('end', () => killTree(process.pid)).resume();
  void start(plan)
    .catch((error: unknown) => {
      const { message } = toJsonError(error, path.resolve(plan.cwd));
      const text = error instanceof UsageError ? message : `The test runner could not start: ${message}`;
      record(plan.journal, { kind: 'fatal', message: text });
    })
    // A component may have left a timer or a socket open.
    .then(() => process.exit(0));
}
