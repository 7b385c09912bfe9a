// A pass means something only if a crash would have been seen. React's private names may change, and a render that was
// cut off may leave it rendering nothing, so a crash that is known beforehand is put to it.
import { useEffect, version } from 'react';
import type { Renderer } from './contract';
import type { TrialRun, StagedTrial } from './trial-run';

/** Not an Error, whose stack the runner would look up in its source maps. */
const CRASH = { message: 'fuzz-prop is checking that it sees a crash.' };

function crash(): never {
  throw CRASH;
}

/** To be seen, this needs a render, a commit, effects, an unmount, and an error that no boundary catches. */
function CrashesAtTheEnd(): null {
  useEffect(() => crash, []);
  return null;
}

export function knownCrash(renderer: Renderer): StagedTrial {
  return { component: renderer === 'dom' ? CrashesAtTheEnd : crash, wrapper: false, props: () => ({}), valid: false };
}

export function sawKnownCrash({ sample: { failure }, view }: TrialRun, renderer: Renderer): boolean {
  // A renderer of the user's that throws by itself will do so for the component too, and be reported then.
  if (typeof renderer === 'function') return failure !== undefined;
  return failure?.error === CRASH && (renderer === 'server' || view.root !== undefined);
}

export function blindnessError({ sample: { failure } }: TrialRun, renderer: Renderer, wasCutOff: boolean): Error {
  const why = wasCutOff
    ? 'An earlier render in this file hung and was cut off, and React could not be put back in order. Fix that hang, or ' +
      "use React's development build: NODE_ENV must not be 'production'."
    : typeof renderer === 'function'
      ? 'The function given as renderer must render the element that it is passed, and let its errors through.'
      : `Either react or react-dom is mocked, or React ${version} has changed the internals that fuzz-prop uses. ` +
        'Remove the mock, or update fuzz-prop.';
  const options = failure && failure.error !== CRASH ? { cause: failure.error } : undefined;
  return new Error(`fuzz-prop rendered a component that always crashes, and did not see it crash. ${why}`, options);
}
