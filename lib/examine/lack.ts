// "Needs set-up" takes evidence of something that the component has in its application, and lacks here.
import type { Lack } from '../judge/evidence';
import { componentFrames } from '../render/errors/frames';
import { packageOf } from '../platform/package-name';
import { nameOf } from '../values/print/thrown';
import type { Counterexample } from './counterexample';
import type { Surroundings } from './surroundings';

/**
 * The package that trips whatever the props and the data are. In a browser its team would have seen that, so it lacks
 * something that the test's DOM does not have.
 */
function alwaysFailingPackage({ minimal, dependsOn, input }: Counterexample): string | undefined {
  const { error } = minimal.failure;
  if (input !== 'ordinary' || dependsOn?.length !== 0 || minimal.sample.update) return undefined;
  if (!/^(?:Type|Reference)Error$/.test(nameOf(error) ?? '')) return undefined;
  const packages = componentFrames(error).map(({ file }) => packageOf(file));
  return packages.every(Boolean) ? packages[0] : undefined;
}

export function lackBehind(found: Counterexample, { setup, feed, isScan }: Surroundings): Lack | undefined {
  const { minimal, evidence } = found;
  if (setup.unmetBy(minimal.failure))
    return { kind: 'provider', what: 'it reads a context that nothing provides here' };
  const failing = isScan && alwaysFailingPackage(found);
  if (failing) return { kind: 'browser', what: `${failing} crashed whatever the props were` };
  if (!evidence.everyRender) return undefined;
  const untyped = feed?.calls.ungenerated.find((it) => it.untyped)?.untyped;
  if (untyped) return { kind: 'reply', what: `${untyped} has no type, so it stayed pending` };
  if (evidence.guess) return { kind: 'value', what: 'it needs a value that no type describes' };
  if (minimal.isAllowed || evidence.fromHook || evidence.refusal)
    return { kind: 'value', what: 'it refused every value that we made up' };
  return undefined;
}
