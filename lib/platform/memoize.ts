/** Remembers a function's result for each object that it is given. */
export function memoized<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(key)));
    return result;
  };
}

export function lazy<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}

const MAX_TEXTS = 2000;

/** The same for texts, which nothing collects, so it starts afresh when it has seen many. */
export function memoizedText<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result !== undefined) return result;
    if (results.size >= MAX_TEXTS) results.clear();
    results.set(text, (result = compute(text)));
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
