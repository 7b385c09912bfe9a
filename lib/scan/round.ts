import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { distFile } from '../platform/package-root';
import { sealedVariables } from './seal/variables';
import { type Entry, followJournal } from './journal';
import { LOAD_PATIENCE, type ScanPlan, PLAN_VARIABLE } from './plan';
import { isRunning, killTree } from './process-tree';

type Opened = Extract<Entry, { kind: 'opened' }>;

/** How one start of a runner ended. */
export interface RoundEnd {
  /** What was being worked on by a process that died or fell silent. */
  suspects: Opened[];
  /** For how many milliseconds all was silent, if that ended the round. */
  silentFor?: number;
  /** The end of what the runner printed. */
  output: string;
}

const POLL_INTERVAL = 100;
const OUTPUT_KEPT = 16_000;
const DEFAULT_TIME_LIMIT = 30_000;
const SEARCH_PATIENCE = 30_000;

/** Starts the runner once, and passes on its entries until it ends, loses a worker or falls silent. */
export async function runRound(
  task: Omit<ScanPlan, 'journal' | 'scratch'>,
  onEntry: (entry: Entry) => void,
  signal: AbortSignal,
): Promise<RoundEnd> {
  const folder = mkdtempSync(path.join(realpathSync.native(tmpdir()), 'fuzz-prop-run-'));
  const plan: ScanPlan = {
    ...task,
    journal: path.join(folder, 'journal'),
    scratch: path.join(folder, 'scratch'),
  };
  const planFile = path.join(folder, 'plan.json');
  mkdirSync(plan.journal);
  mkdirSync(plan.scratch);
  writeFileSync(planFile, JSON.stringify(plan));

  const { name, root, vmModules } = plan.runner;
  const child = spawn(
    process.execPath,
    [...(vmModules ? ['--experimental-vm-modules'] : []), distFile(`${name}-driver.js`)],
    {
      cwd: root,
      env: {
        NODE_ENV: 'test',
        ...sealedVariables(plan.runner, plan.allowLocalhost),
        // Vitest leaves its temporary files when it is killed. Jest keeps its cache there, which is worth keeping.
        ...(name === 'vitest' && { TMPDIR: plan.scratch, TEMP: plan.scratch, TMP: plan.scratch }),
        [PLAN_VARIABLE]: planFile,
        FUZZ_PROP_JOURNAL: plan.top ? plan.journal : '',
        FORCE_COLOR: '0',
        NO_COLOR: '1',
      },
      detached: process.platform !== 'win32',
    },
  );
  const cleanUp = (): void => {
    if (child.pid) killTree(child.pid);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', cleanUp);

  let output = '';
  let hasExited = false;
  const keep = (text: string): void => void (output = (output + text).slice(-OUTPUT_KEPT));
  child.stdout.setEncoding('utf8').on('data', keep);
  child.stderr.setEncoding('utf8').on('data', keep);
  child.on('exit', () => (hasExited = true));
  child.on('error', (error) => {
    keep(error.message);
    hasExited = true;
  });

  const readEntries = followJournal(plan.journal);
  const open = new Map<string, Opened>();
  let timeLimit = plan.options.timeLimit ?? DEFAULT_TIME_LIMIT;
  let hasStarted = false;
  // Counted in polls and not by the clock, which runs on while a laptop sleeps.
  let silentFor = 0;
  try {
    for (;;) {
      await delay(POLL_INTERVAL);
      // Deaths are noted before the journal is read, so that a worker that finished its file and left is not blamed.
      const isOver = hasExited;
      const dead = new Set([...open.values()].map(({ pid }) => pid).filter((pid) => !isRunning(pid)));
      const entries = readEntries();
      silentFor = entries.some(({ kind }) => kind !== 'read') ? 0 : silentFor + POLL_INTERVAL;
      for (const entry of entries) {
        if (entry.kind === 'opened') open.set(entry.file, entry);
        if (entry.kind === 'closed') open.delete(entry.file);
        if (entry.kind === 'searching') timeLimit = entry.timeLimit ?? timeLimit;
        onEntry(entry);
      }
      signal.throwIfAborted();
      hasStarted ||= entries.some(({ kind }) => kind === 'closed');
      const lost = [...open.values()].filter(({ pid }) => dead.has(pid));
      if (lost.length > 0) return { suspects: lost, output };
      if (isOver) return { suspects: [...open.values()], output };
      const isLoading = !hasStarted || [...open.values()].some(({ name: exported }) => !exported);
      if (
        silentFor >
        Math.max(3 * Math.min(timeLimit, LOAD_PATIENCE / 3) + SEARCH_PATIENCE, isLoading ? LOAD_PATIENCE : 0)
      ) {
        return { suspects: [...open.values()], silentFor, output };
      }
    }
  } finally {
    process.off('exit', cleanUp);
    cleanUp();
  }
}
