import vm from 'node:vm';
import { cacheFolder } from '../../platform/cache';
import { unmocked } from '../../platform/built-in-modules';
import { offTheClock } from '../../platform/clock';
import { distFile } from '../../platform/package-root';
import type { Answers, Host, Question } from './protocol';

/** Stands for this copy of the module, which a runner loads afresh with the code under test. */
const run = {};

/**
 * Loads the host with Node's own `require`. There it meets no mocks or fake timers, and it and its compiler outlive
 * the test file without keeping the file's sandbox alive.
 */
export function host(): Host {
  const realProcess = unmocked('node:vm', vm).runInThisContext('process') as NodeJS.Process;
  if (typeof realProcess.getBuiltinModule !== 'function') {
    throw new Error(`Reading types needs Node.js 20.16 or later, and this is ${realProcess.version}. Update Node.js.`);
  }
  const file = distFile('type-host.js');
  return realProcess.getBuiltinModule('node:module').createRequire(file)(file) as Host;
}

export function ask<Asked extends Question>(question: Asked): Answers[Asked['about']] {
  return offTheClock(() => JSON.parse(host().ask(question, cacheFolder(question.file), run)));
}

export function askAhead(question: Question): void {
  host().prefetch(question, cacheFolder(question.file), run);
}
