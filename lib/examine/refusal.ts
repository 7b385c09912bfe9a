import type { Refusal } from '../judge/evidence';
import { replace } from '../render/environment/patch';
import { componentFrames, framesOf, isFramework } from '../render/errors/frames';
import type { Task } from '../platform/task';
import { packageOf } from '../platform/package-name';
import { nameOf } from '../values/print/thrown';
import { readFaultFacts } from '../read/typescript/index';
import type { FaultFacts } from '../read/typescript/project/facts';
import { sameValue } from '../values/key';
import { primitive } from '../values/value';
import type { Experiment } from './experiment';

/** JavaScript throws these itself when code trips. Any other error was made by someone. */
const ENGINES_OWN = ['TypeError', 'RangeError', 'ReferenceError', 'SyntaxError', 'URIError'];

/** The engine does not go through the global class to make an error, and code does. */
export function* isDeliberate(experiment: Experiment): Task<boolean> {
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

/** The `throw` in the project's code, and the call of an assertion that led to it. */
function refusingCode(error: unknown): FaultFacts[] {
  const own = componentFrames(error).filter(({ file }) => !packageOf(file));
  return own.slice(0, 2).flatMap((frame) => readFaultFacts(frame, 'passed') ?? []);
}

/** The members that the refusing `switch` has no case for, if the sample holds one of them. */
export function unhandledBy({ failed, parts }: Experiment): string[] | undefined {
  const members = refusingCode(failed.failure.error).flatMap(({ unhandled }) => unhandled);
  const isHeld = members.some((member) => parts.some(({ value }) => sameValue(value, primitive(member as string))));
  return isHeld ? members.map((member) => JSON.stringify(member)) : undefined;
}

/** Who threw the error on purpose, if the project or one of its packages did. React's own are no refusals. */
export function* refuserOf(experiment: Experiment): Task<Refusal['by'] | undefined> {
  const { error, identity } = experiment.failed.failure;
  const frames = framesOf(error);
  // `Children.only` is its caller's check, though React throws.
  const isDelegated =
    packageOf(frames[0]?.file ?? '') === 'react' && packageOf(frames.find((it) => !isFramework(it))?.file ?? '');
  const thrower = isDelegated ? frames.find((it) => !isFramework(it)) : frames[0];
  if (identity !== undefined || !thrower || !(yield* isDeliberate(experiment))) return undefined;
  // The browser's own error starts at the line that touched it.
  if (Object.prototype.toString.call(error) === '[object DOMException]' && !refusingCode(error)[0]?.refuses)
    return undefined;
  if (!isFramework(thrower) && !packageOf(thrower.file)) return 'project';
  // Whoever wrote an assertion, the condition is its caller's.
  if (refusingCode(error)[0]?.asserts) return 'project';
  return isFramework(thrower) ? undefined : 'package';
}
