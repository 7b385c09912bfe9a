import type { Refusal } from '../judge/evidence';
import { replace } from '../render/environment/patch';
import { framesOf, isFramework } from '../render/errors/frames';
import type { Task } from '../platform/task';
import { packageOf } from '../platform/package-name';
import { nameOf } from '../values/print/thrown';
import type { Experiment } from './experiment';

/** JavaScript throws these itself when code trips. Any other error was made by someone. */
const ENGINES_OWN = ['TypeError', 'RangeError', 'ReferenceError', 'SyntaxError', 'URIError'];

/** The engine does not go through the global class to make an error, and code does. */
function* isDeliberate(experiment: Experiment): Task<boolean> {
  const { sample, failure } = experiment.failed;
  const name = nameOf(failure.error) ?? '';
  if (!ENGINES_OWN.includes(name)) return true;
  const made = new Set<unknown>();
  const noting = (error: object): object => (made.add(error), error);
  const watched = (real: ErrorConstructor): ErrorConstructor =>
    new Proxy(real, {
      construct: (target, args, newTarget) => noting(Reflect.construct(target, args, newTarget)),
      apply: (target, self, args) => noting(Reflect.apply(target, self, args)),
    });
  const undo = replace(globalThis, name, watched)();
  try {
    return made.has((yield* experiment.run(sample, true))?.failure?.error);
  } finally {
    undo();
  }
}

/** Who threw the error on purpose, if the project or one of its packages did. React's own are no refusals. */
export function* refuserOf(experiment: Experiment): Task<Refusal['by'] | undefined> {
  const { error, identity } = experiment.failed.failure;
  const frames = framesOf(error);
  // `Children.only` is its caller's check, though React throws.
  const isDelegated =
    packageOf(frames[0]?.file ?? '') === 'react' && packageOf(frames.find((it) => !isFramework(it))?.file ?? '');
  const thrower = isDelegated ? frames.find((it) => !isFramework(it)) : frames[0];
  if (identity !== undefined || !thrower || isFramework(thrower) || !(yield* isDeliberate(experiment)))
    return undefined;
  return packageOf(thrower.file) ? 'package' : 'project';
}
