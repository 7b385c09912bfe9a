import { isPlainObject } from '../../../values/value';

/** Asked of any value by type tests. */
const INCIDENTAL = new Set(['$$typeof', '@@toStringTag', '@@iterator']);

/** What a validator looked at in an object or array. */
export class Reads {
  private readonly known = new Map<string, string[]>();
  /** Whether it listed the keys. */
  listed = false;

  /** `depth` is how many levels are watched. */
  constructor(private readonly depth = 1) {}

  /** In the order of first reading. */
  get paths(): string[][] {
    return [...this.known.values()];
  }

  /** The paths that no other goes on from. */
  get leaves(): string[][] {
    const ids = [...this.known.keys()];
    return this.paths.filter((_, index) => !ids.some((id) => id.startsWith(`${ids[index]}\0`)));
  }

  get keys(): string[] {
    return this.paths.flatMap((path) => (path.length === 1 ? path : []));
  }

  watch<Subject>(subject: Subject, path: string[] = []): Subject {
    const isData = Array.isArray(subject) || (isPlainObject(subject) && !('$$typeof' in subject));
    if (path.length >= this.depth || !isData) return subject;
    const record = (target: object, key: string | symbol) => {
      if (typeof key === 'symbol' || INCIDENTAL.has(key) || key in (Object.getPrototypeOf(target) ?? {})) return;
      this.known.set([...path, key].join('\0'), [...path, key]);
    };
    const watched = new Map<string | symbol, unknown>();
    return new Proxy(subject, {
      get: (target, key) => {
        // Printing the value in a complaint is not looking at it.
        if (key === 'toJSON') return () => target;
        if (key === 'toString' && Array.isArray(target)) return () => String(target);
        record(target, key);
        if (!Object.hasOwn(target, key)) return Reflect.get(target, key) as unknown;
        if (!watched.has(key)) watched.set(key, this.watch(Reflect.get(target, key), [...path, String(key)]));
        return watched.get(key);
      },
      has: (target, key) => (record(target, key), Reflect.has(target, key)),
      getOwnPropertyDescriptor: (target, key) => (record(target, key), Reflect.getOwnPropertyDescriptor(target, key)),
      ownKeys: (target) => ((this.listed ||= path.length === 0), Reflect.ownKeys(target)),
    });
  }
}
