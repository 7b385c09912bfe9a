// The thread that drives TypeScript's compiler process, so that it works while the test's imports load.
import { workerData } from 'node:worker_threads';
import { COMPILER_PID, FILES_SCANNED, PROGRESS, type WorkerData } from '../host/connection';
import type { Job, Reply } from '../protocol';
import { answer } from './answer';
import { Compiler } from './compiler';
import { findExecutable } from './executable';
import { scan } from './scan';

/** In watch mode the process lives on, and an idle compiler should not hold its memory. */
const IDLE_MS = 30_000;

const { port, cells } = workerData as WorkerData;
const executable = findExecutable();
let compiler: Compiler | undefined;
let idleTimer: NodeJS.Timeout | undefined;

function showProgress(): void {
  Atomics.add(cells, PROGRESS, 1);
  Atomics.notify(cells, PROGRESS);
}

function countFile(): void {
  Atomics.add(cells, FILES_SCANNED, 1);
  showProgress();
}

function stop(): void {
  Atomics.store(cells, COMPILER_PID, 0);
  compiler?.close();
  compiler = undefined;
}

function perform(id: number, job: Job): Reply {
  try {
    // One that died while it had nothing to do has lost nothing.
    if (compiler && !compiler.isAlive()) stop();
    compiler ??= new Compiler(executable, showProgress);
    Atomics.store(cells, COMPILER_PID, compiler.pid);
    return {
      id,
      json:
        'scan' in job
          ? JSON.stringify(scan(compiler, job.scan, countFile))
          : answer(compiler, job.question, job.cache, job.run),
    };
  } catch (error) {
    stop();
    return { id, failure: error instanceof Error ? error.message.replace(/\.$/, '') : String(error) };
  }
}

port.on('message', ({ id, job }: { id: number; job: Job }) => {
  clearTimeout(idleTimer);
  port.postMessage(perform(id, job));
  showProgress();
  idleTimer = setTimeout(stop, IDLE_MS);
});
