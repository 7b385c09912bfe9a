/** Remembers a function's result for each object that it is given. */
export function memoized<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}

/** The same, for a function of two objects. */
export function memoizedPair<First extends object, Key extends object, Result>(
  compute: (first: First, key: Key) => Result,
): (first: First, key: Key) => Result {
  const forFirst = memoized((first: First) => memoized((key: Key) => compute(first, key)));
  return (first, key) => forFirst(first)(key);
}
