import vm from 'node:vm';
import { noted } from '../../platform/basis';
import { cacheFolder } from '../../platform/cache';
import { unmocked } from '../../platform/built-in-modules';
import { offTheClock } from '../../platform/clock';
import { distFile } from '../../platform/package-root';
import type { Answers, Host, Question } from './protocol';

/** A search depends on little of these, and notes that part itself. */
const OF_WHOLE_PROJECT: Question['about'][] = ['project', 'modules', 'routes', 'examples'];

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
  const answer = offTheClock(() => JSON.parse(host().ask(question, cacheFolder(question.file), run)));
  return OF_WHOLE_PROJECT.includes(question.about) ? answer : noted(['ask', [question]], answer);
}

export function askAhead(question: Question): void {
  host().prefetch(question, cacheFolder(question.file), run);
}
