import { rewrite } from './tree';
import type { GivenValue, Value } from './value';

/**
 * A function's result with each DOM node replaced by one that was made beforehand. Real callers return a node that
 * exists already, and a component that keeps it in state would loop if each call made another.
 */
export function hoistDomNodes(result: Value, hoist: (node: Value) => GivenValue): Value {
  return rewrite(result, (value) => (value.kind === 'instance' && value.of === 'DOMElement' ? hoist(value) : value));
}
