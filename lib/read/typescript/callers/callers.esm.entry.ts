// Reads a project's call sites, in the command's own process. TypeScript's API is only an ES module.
import { Compiler } from '../compiler/compiler';
import { findExecutable } from '../compiler/executable';
import type { View } from '../compiler/view';
import { answer } from './answer';
import { Callers } from './callers';
import type { CallerReader, Package } from './protocol';
import { slashed } from '../../../platform/paths';

export async function openCallerReader(): Promise<CallerReader> {
  const compiler = new Compiler(findExecutable(), () => {});
  let current: { home: Package; view: View; project: Callers } | undefined;
  return {
    ask: (home, question) =>
      compiler.attempt(
        () => {
          if (current?.home !== home) {
            // The first file decides which tsconfig is used.
            const view = compiler.sessionFor([...new Set([question.file, ...home.files])]).view('lean');
            const entries = home.entries === 'all' ? home.entries : home.entries.map(slashed);
            current = { home, view, project: new Callers(view, { ...home, entries, files: home.files.map(slashed) }) };
          }
          return answer(current.view, current.project, question);
        },
        () => undefined,
      ),
    close: () => compiler.close(),
  };
}
