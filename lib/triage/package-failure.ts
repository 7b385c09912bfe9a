import { componentFrames } from '../render/errors/frames';
import type { Note } from '../values/note';
import { packageOf } from '../values/package-name';
import { nameOf } from '../values/print/thrown';
import type { Counterexample } from './counterexample';

/**
 * The package that trips whatever the props and the data are. In a browser its team would have seen that, so it lacks
 * something that the test's DOM does not have.
 */
export function alwaysFailingPackage({ minimal, dependsOn, input }: Counterexample): string | undefined {
  const { error } = minimal.failure;
  if (input !== 'ordinary' || dependsOn?.length !== 0 || minimal.sample.update) return undefined;
  if (!/^(?:Type|Reference)Error$/.test(nameOf(error) ?? '')) return undefined;
  const packages = componentFrames(error).map(({ file }) => packageOf(file));
  return packages.every(Boolean) ? packages[0] : undefined;
}

export function packageFailureNote(name: string): Note {
  return {
    code: 'package-failed',
    message: `${name} crashed whatever the props were, so it probably needs a real browser. Mock it in a set-up file of the runner.`,
  };
}
