// Reads a project's call sites, in the command's own process. TypeScript's API is only an ES module.
import { Compiler } from '../compiler/compiler';
import { findExecutable } from '../compiler/executable';
import type { View } from '../compiler/view';
import { witnessOf } from '../witnesses/witness';
import { answer } from './answer';
import { Callers } from './callers';
import type { CallerReader, Package } from './protocol';
import { References } from './references';
import { memoizedPair } from '../../../platform/memoize';
import { slashed } from '../../../platform/paths';

const withoutSupport = memoizedPair(
  (view: View, { files, support = [] }: Package) =>
    new References(view, files.filter((file) => !support.includes(file)).map(slashed)),
);

export async function openCallerReader(): Promise<CallerReader> {
  const compiler = new Compiler(findExecutable(), () => {});
  let current: { home: Package; view: View; project: Callers } | undefined;
  const read = <Result>(home: Package, file: string, look: (view: View, project: Callers) => Result) =>
    compiler.attempt(
      () => {
        if (current?.home !== home) {
          // The first file decides which tsconfig is used.
          const view = compiler.sessionFor([...new Set([file, ...home.files, ...home.fixtures])]).view('lean');
          const entries = home.entries === 'all' ? home.entries : home.entries.map(slashed);
          current = { home, view, project: new Callers(view, { ...home, entries, files: home.files.map(slashed) }) };
        }
        current.project.begin();
        return look(current.view, current.project);
      },
      () => undefined,
    );
  return {
    ask: (home, question) => read(home, question.file, (view, project) => answer(view, project, question)),
    askOfField: (home, question) =>
      read(home, question.file, (view, { references }) =>
        witnessOf(
          view,
          home.support?.length ? withoutSupport(view, home) : references,
          home.fixtures.map(slashed),
          question,
        ),
      ),
    close: () => compiler.close(),
  };
}
