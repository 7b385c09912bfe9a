import { pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { distFile } from '../../../platform/package-root';
import type { Job, Reply } from '../protocol';

/** The cells of the memory that the two threads share. */
export const PROGRESS = 0;
export const ENDED = 1;
export const COMPILER_PID = 2;
export const FILES_SCANNED = 3;

export interface WorkerData {
  port: MessagePort;
  cells: Int32Array;
}

/** A compiler that finishes nothing for this long is taken to be stuck. */
const SILENCE_LIMIT_MS = 120_000;

/** We wait without an event loop, so the thread itself must tell us if it fails to load or ends. */
const BOOTSTRAP = `
  const { port, cells, entry } = require('node:worker_threads').workerData;
  process.on('uncaughtException', (error) => { port.postMessage({ id: -1, failure: String(error) }); process.exit(1); });
  process.on('exit', () => { Atomics.store(cells, ${ENDED}, 1); Atomics.add(cells, ${PROGRESS}, 1); Atomics.notify(cells, ${PROGRESS}); });
  import(entry);
`;

/** A thread that drives the compiler. It never keeps the process alive, and the compiler ends with its pipe. */
export class Connection {
  private readonly cells = new Int32Array(new SharedArrayBuffer(16));
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private nextId = 0;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    // Loaders and debuggers are for the user's code. The compiler spends much of a short read on collecting garbage.
    const env = { GOGC: '400', GOMEMLIMIT: '768MiB', ...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: '' };
    const workerData = { port: port2, cells: this.cells, entry: pathToFileURL(distFile('type-compiler.mjs')).href };
    this.port = port1;
    this.worker = new Worker(BOOTSTRAP, { eval: true, execArgv: [], env, workerData, transferList: [port2] });
    this.worker.on('error', () => Atomics.store(this.cells, ENDED, 1));
    this.worker.unref();
    port1.unref();
  }

  get hasEnded(): boolean {
    return Atomics.load(this.cells, ENDED) === 1;
  }

  send(job: Job): number {
    this.port.postMessage({ id: this.nextId, job });
    return this.nextId++;
  }

  /** Blocks until the job is done. The replies to earlier jobs, which nobody came for, are dropped. */
  receive(id: number, onScanned?: (files: number) => void): Reply {
    let scanned = 0;
    const tellScanned = (): void => {
      const more = Atomics.exchange(this.cells, FILES_SCANNED, 0);
      if (more > 0) onScanned?.((scanned += more));
    };
    for (;;) {
      const progress = Atomics.load(this.cells, PROGRESS);
      tellScanned();
      const hadEnded = this.hasEnded;
      for (let next; (next = receiveMessageOnPort(this.port));) {
        const reply = next.message as Reply;
        if (reply.id !== id && reply.id !== -1) continue;
        // The last file may have been counted since, and must not be left to the next job.
        tellScanned();
        return reply;
      }
      if (hadEnded) return { id, failure: 'its thread ended' };
      if (Atomics.wait(this.cells, PROGRESS, progress, SILENCE_LIMIT_MS) === 'timed-out') {
        this.end();
        return { id, failure: `it gave no answer in ${SILENCE_LIMIT_MS / 1000} s` };
      }
    }
  }

  private end(): void {
    Atomics.store(this.cells, ENDED, 1);
    const pid = Atomics.load(this.cells, COMPILER_PID);
    try {
      if (pid > 0) process.kill(pid, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
    void this.worker.terminate();
  }
}
