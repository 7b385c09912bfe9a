import childProcess from 'node:child_process';
import path from 'node:path';
import threads from 'node:worker_threads';
import { callers, intercept } from './intercept';
import type { Gate } from './sockets';

/** Jest transforms and schedules in the process that runs the tests. */
const TOOLCHAIN = /[\\/]node_modules[\\/](?:@jest[\\/]transform|jest-haste-map|esbuild)[\\/]/;
const JEST_WORKER = /[\\/]node_modules[\\/]jest-worker[\\/]/;
const JEST_RUNNER = /[\\/]node_modules[\\/]jest-runner[\\/]/;

function isOursOrRunners(): boolean {
  const files = callers(60);
  const [first = ''] = files;
  const isJestWorker = JEST_WORKER.test(first) && JEST_RUNNER.test(files.find((it) => !JEST_WORKER.test(it)) ?? '');
  return path.dirname(first) === __dirname || isJestWorker || files.some((file) => TOOLCHAIN.test(file));
}

/** Another program cannot be sealed, so it is not started. A thread is started with the seal. */
export function guardProcesses(gate: Gate): void {
  const isRefused = (): boolean => gate.isClosed && !isOursOrRunners();
  const refuse = (program: unknown): Error => gate.refuse(`start ${path.basename(String(program).split(' ')[0]!)}`);
  // No program has the error's text for a name, so these fail as their callers expect.
  intercept(childProcess.ChildProcess.prototype, 'spawn', (spawn, [options]) =>
    spawn(isRefused() ? { ...options, file: refuse(options.file).message } : options),
  );
  intercept(childProcess, 'spawnSync', (spawn, args) =>
    isRefused() ? spawn(refuse(args[0]).message) : spawn(...args),
  );
  for (const name of ['execSync', 'execFileSync']) {
    intercept(childProcess, name, (run, args) => {
      if (isRefused()) throw refuse(args[0]);
      return run(...args);
    });
  }
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [script, options], target) {
      const execArgv = ['--require', __filename, ...(options?.execArgv ?? [])];
      return Reflect.construct(Worker, [script, isRefused() ? { ...options, execArgv } : options], target);
    },
  });
}
