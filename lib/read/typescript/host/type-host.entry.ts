// Runs in the runner's own realm, once per process: answers from the cache, or else from the compiler's thread.
import type { Host, Job, Question } from '../protocol';
import { keyOf, storedAnswer } from './answer-cache';
import { Connection } from './connection';

export { fileOf } from './function-file';

/** What one test file has learnt lately. A process that lives on, as in watch mode, soon looks at the disk again. */
interface Memory {
  until: number;
  answers: Map<string, string>;
  freshStamps: Set<string>;
}

const MEMORY_MS = 1000;

const memories = new WeakMap<object, Memory>();
const runNumbers = new WeakMap<object, number>();
let runs = 0;
let connection: Connection | undefined;

function numberOf(run: object): number {
  if (!runNumbers.has(run)) runNumbers.set(run, ++runs);
  return runNumbers.get(run) as number;
}

function memoryOf(run: object): Memory {
  const now = Number(process.hrtime.bigint() / 1_000_000n);
  let memory = memories.get(run);
  if (!memory || memory.until < now) {
    memories.set(run, (memory = { until: now + MEMORY_MS, answers: new Map(), freshStamps: new Set() }));
  }
  return memory;
}

function known(question: Question, cache: string, run: object): string | undefined {
  const { answers, freshStamps } = memoryOf(run);
  const json = answers.get(keyOf(question)) ?? storedAnswer(cache, question, freshStamps);
  if (json !== undefined) answers.set(keyOf(question), json);
  return json;
}

function connected(): Connection {
  if (!connection || connection.hasEnded) connection = new Connection();
  return connection;
}

function perform(job: Job, what: string, onScanned?: (files: number) => void): string {
  const compiler = connected();
  const reply = compiler.receive(compiler.send(job), onScanned);
  if ('json' in reply) return reply.json;
  // This one says its own cause and remedy.
  if (reply.failure.startsWith('InstallError: ')) throw new Error(reply.failure.replace('InstallError: ', ''));
  throw new Error(
    `The TypeScript compiler stopped while fuzz-prop was reading the types of ${what}: ${reply.failure}. ` +
      'If it was killed or ran out of memory, run the test again.',
  );
}

export const ask: Host['ask'] = (question, cache, run) => {
  const json = known(question, cache, run) ?? perform({ question, cache, run: numberOf(run) }, question.file);
  memoryOf(run).answers.set(keyOf(question), json);
  return json;
};

/** The thread keeps its latest answers, so asking again later costs only a check that they are fresh. */
export const prefetch: Host['prefetch'] = (question, cache, run) => {
  if (known(question, cache, run) === undefined) connected().send({ question, cache, run: numberOf(run) });
};

export const scan: Host['scan'] = (files, onScanned) => perform({ scan: files }, `${files.length} files`, onScanned);
