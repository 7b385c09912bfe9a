/** With these, it would be taken for a promise, a schema or an arbitrary. */
const ABSENT = new Set(['then', '~standard', 'canShrinkWithoutContext']);

const MAX_DEPTH = 100;
const has = (_target: unknown, key: string | symbol): boolean => typeof key === 'string' && !ABSENT.has(key);

/** Stands in for any object: it has every property, and can be called. `asPrimitive` gives its text or number. */
export function obliging(asPrimitive: () => string | number, depth = 0): unknown {
  let below: unknown;
  // Code that follows a chain, such as `parent.parent…`, must come to its end.
  const next = (): unknown => (depth < MAX_DEPTH ? (below ??= obliging(asPrimitive, depth + 1)) : undefined);
  const proxy: unknown = new Proxy(function () {}, {
    get(target, key) {
      if (key === Symbol.toPrimitive) return asPrimitive;
      if (key === Symbol.iterator) return () => [proxy, proxy][Symbol.iterator]();
      return has(target, key) ? next() : undefined;
    },
    has,
    apply: () => proxy,
    construct: () => proxy as object,
  });
  return proxy;
}

/**
 * An object that has every property and every method. Reports print it where it took the place of a package's own object.
 *
 * @example <Toolbar editor={standIn()} />
 */
export function standIn<Type = never>(): Type {
  return obliging(() => '') as Type;
}
