const WRAPPED = [Symbol.for('react.forward_ref'), Symbol.for('react.memo')];

/** Judges an export by its name and value alone, so that the list owes nothing to the reading of types. */
export function isComponent([name, value]) {
  if (!/^[A-Z]\w*[a-z]/.test(name)) return false;
  if (typeof value !== 'function') return WRAPPED.includes(value?.$$typeof);
  return Boolean(value.prototype?.isReactComponent) || !/^class\b/.test(String(value));
}
