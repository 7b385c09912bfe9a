import { ClosureReader, type AnyFunction } from '../read/prop-types/inspect/closure';
import { loadedExports } from '../read/typescript/loaded-modules';
import type { Reader } from './source';

/** Whether an object has these methods, without running a getter. A proxy that answers to any name has none, nor has a mock. */
export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => {
    let owner = Object(value) === value ? (value as object) : null;
    while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
    const method: unknown = owner && Object.getOwnPropertyDescriptor(owner, name)?.value;
    return typeof method === 'function' && !('mock' in method);
  });
}

/** For each loaded module's exports, or component, the values that it holds. */
const held = new WeakMap<object, unknown[]>();

/** The stores and clients that the project's modules hold. A component can write to one without any hook that we would see. */
export class Holders {
  private readonly seen = new WeakSet<object>();
  private readonly keepers = new Map<unknown, () => void>();

  constructor(private readonly readers: readonly Reader[]) {}

  /** Looks at the modules that have been loaded since the last time. */
  find(component: unknown): void {
    const closures = new ClosureReader();
    const { type = component, render = type } = Object(component) as { type?: unknown; render?: unknown };
    closures.briefly(() => {
      for (const [owner, values] of [...loadedExports(), [component, () => [render]] as const]) {
        if (Object(owner) !== owner || this.seen.has(owner as object)) continue;
        this.seen.add(owner as object);
        const all = held.get(owner as object) ?? withVariables(values(), closures);
        held.set(owner as object, all);
        for (const value of all) this.consider(value);
      }
    });
  }

  private consider(value: unknown): void {
    try {
      const keep = this.readers.map((reader) => reader.keeper?.(value)).find(Boolean);
      if (keep) this.keepers.set(value, keep);
    } catch {
      // A proxy that refuses to be looked at.
    }
  }

  /** Before each sample. */
  keep(): void {
    for (const keep of this.keepers.values()) keep();
  }
}

/** What a module does not export is in the scope of its functions. */
function withVariables(exported: readonly unknown[], closures: ClosureReader): unknown[] {
  const own = exported.find((it) => typeof it === 'function' && !hasMethods(it, 'getState'));
  const scopes = own ? closures.read(own as AnyFunction).scopes : [];
  return [...exported, ...scopes.flatMap((scope) => Object.values(scope))];
}
