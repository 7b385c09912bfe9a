import { callOrigin } from '../read/typescript/index';
import { runSync } from '../platform/task';
import { describeModel } from '../report/describe-model';
import type { FuzzResult } from '../engine/result';
import { unbuildableNotes } from '../schema/unbuildable';
import { conclude } from './conclude';
import { countAssertion } from './host';
import { withConfigured } from './options/configure';
import type { AnyComponent, FuzzOptions, PropsOf } from './options/options';
import { search, searchAsync } from './search';
import { searchSubjectOf } from '../engine/subject';
import { assertComponent } from './options/validate';

/**
 * Asserts, synchronously, that nothing makes a component throw: wrong types and extreme values fail it too. Throws a
 * `FuzzError`, or returns the result.
 *
 * @example it('does not crash', () => { fuzzComponent(PriceList, 5); });
 */
export function fuzzComponent<Component extends AnyComponent>(
  component: Component,
  runsOrOptions?: number | FuzzOptions<PropsOf<Component>>,
): FuzzResult {
  const origin = callOrigin('fuzzComponent', fuzzComponent);
  const options = typeof runsOrOptions === 'number' ? { numRuns: runsOrOptions } : runsOrOptions;
  countAssertion();
  return conclude(search({ component, origin, options, treatment: 'fail' }), options);
}

/**
 * Searches a component for crashes, and returns them instead of throwing. It prints nothing.
 *
 * @example const { findings } = await checkComponent(PriceList, { seed: 1 });
 */
export function checkComponent<Component extends AnyComponent>(
  component: Component,
  options?: FuzzOptions<PropsOf<Component>>,
): Promise<FuzzResult> {
  return searchAsync({ component, origin: callOrigin('checkComponent', checkComponent), options });
}

/**
 * What was read of a component's props, and from where, as text for people.
 *
 * @example console.log(describeProps(PriceList));
 */
export function describeProps(component: AnyComponent): string {
  const origin = callOrigin('describeProps', describeProps);
  assertComponent(component, 'describeProps');
  const { name, space } = runSync(searchSubjectOf(component, origin, { types: withConfigured().types }, true));
  return describeModel(name, space.model, [...space.model.notes, ...unbuildableNotes(space)], process.cwd());
}
