import { runInThisContext } from 'node:vm';
import { globalObjects, hasDom, type Globals } from '../host';
import { unansweredFetch } from '../network';
import { combine, define, replace, type Patch } from '../patch';
import { ACCESSORS, EVENTS, FALLBACKS, FROM_NODE, MEMBERS, WINDOW, type Method } from './catalogue';
import { eventViews } from './event-view';

function objectsAt(path: string): Globals[] {
  const found = globalObjects().map((from) => path.split('.').reduce((it, key) => it?.[key] as Globals, from));
  return [...new Set(found)].filter(Boolean);
}

/** Vitest defines some names and leaves them undefined. */
function lacking(name: string): Globals[] {
  return globalObjects().filter((target) => target[name] === undefined);
}

/**
 * Code that asks once whether an API exists, and remembers the answer, would crash in later tests if the stand-in went
 * away. Such code reads the name a few times more than it uses it, and then the stand-in stays.
 */
function globalStandIn(target: Globals, name: string, make: () => unknown): Patch {
  return () => {
    let [reads, uses] = [0, 0];
    let own: { value: unknown } | undefined;
    let standIn: unknown;
    const counting: ProxyHandler<Method> = {
      apply: (...args) => (uses++, Reflect.apply(...args)),
      construct: (...args) => (uses++, Reflect.construct(...args) as object),
    };
    const get = (): unknown => {
      if (own) return own.value;
      reads++;
      if (standIn) return standIn;
      const made = make();
      return (standIn = typeof made === 'function' && name in WINDOW ? new Proxy(made as Method, counting) : made);
    };
    const undo = define(target, name, { get, set: (value: unknown) => void (own = { value }) })();
    return () => {
      undo();
      const kept = own ?? (reads > uses && reads < uses * 2 ? { value: standIn } : undefined);
      if (kept) define(target, name, { value: kept.value, writable: true })();
    };
  };
}

function withFallback(fallback: Method): (original: Method) => Method {
  return (original) =>
    function (...args) {
      return original?.apply(this, args) ?? fallback.apply(this, args);
    };
}

function lackingMembers(byPath: Record<string, object>, describe: (member: unknown) => PropertyDescriptor): Patch[] {
  return Object.entries(byPath).flatMap(([path, members]) =>
    objectsAt(path).flatMap((target) =>
      Object.entries(members)
        .filter(([name]) => !(name in target))
        .map(([name, member]) => define(target, name, describe(member))),
    ),
  );
}

export function standIns(): Patch[] {
  const globals: [string, () => unknown][] = [
    ...Object.entries(WINDOW).map(([name, value]): [string, () => unknown] => [name, () => value]),
    ...Object.entries(EVENTS),
    // Node loads these on first use, so they are fetched only then.
    ...FROM_NODE.map((name): [string, () => unknown] => [name, () => runInThisContext(`globalThis.${name}`)]),
  ];
  return [
    ...globals.flatMap(([name, make]) => lacking(name).map((target) => globalStandIn(target, name, make))),
    ...lackingMembers(MEMBERS, (value) => ({ value, writable: true })),
    ...lackingMembers(ACCESSORS, (accessor) => accessor as PropertyDescriptor),
    ...eventViews(),
    ...FALLBACKS.flatMap(([path, name, result]) =>
      objectsAt(path).map((it) => replace(it, name, withFallback(result))),
    ),
  ];
}

/** Adds the web APIs that the test's DOM lacks, for good, since a module may use them as it loads. */
export function installWebApis(): void {
  if (!hasDom()) return;
  combine(standIns())();
  for (const target of lacking('fetch')) define(target, 'fetch', { value: unansweredFetch, writable: true })();
}
