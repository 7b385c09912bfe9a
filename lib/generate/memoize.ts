/** Remembers a function's result for each object that it is given. */
export function memoized<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(key)));
    return result;
  };
}

/** The same, for a function of two objects. */
export function memoizedPair<First extends object, Key extends object, Result>(
  compute: (first: First, key: Key) => Result,
): (first: First, key: Key) => Result {
  const forFirst = memoized((first: First) => memoized((key: Key) => compute(first, key)));
  return (first, key) => forFirst(first)(key);
}
