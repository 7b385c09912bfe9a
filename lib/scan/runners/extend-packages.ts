import { INTEGRATIONS } from '../../integrations';
import { type Exports, Modules } from '../../platform/modules';
import type { Task } from '../../platform/task';
import type { PackageMember } from '../../read/typescript/imports/module-facts';
import type { Target } from '../plan';

const done = new Set<string>();

/** The member, and what holds it. The source does not tell a default import from a namespace, so both are tried. */
function* find({ module, members }: PackageMember, from: string): Task<[holder: Exports, value: Exports]> {
  const exports: Exports = yield* new Modules(false).load(module, from);
  const [first] = members;
  const root = first !== undefined && exports[first] !== undefined ? exports : (exports.default ?? exports);
  return members.reduce<[Exports, Exports]>(([, value], name) => [value, value[name]], [undefined, root]);
}

/** Before any of the project's files is imported. */
export function* startPackages([target]: Target[], synchronous: boolean): Task<void> {
  if (!target) return;
  for (const { module, run } of INTEGRATIONS.flatMap(({ start }) => start ?? [])) {
    const exports: Exports = yield* new Modules(synchronous).loadIfInstalled(module, target.file);
    try {
      if (exports) run(exports);
    } catch {
      // It is a mock, or a version that we do not know. A file that misses it shows that itself.
    }
  }
}

/** Repeats, once in each environment, what the application adds to its packages as it starts. */
export function* extendPackages({ extensions = [] }: Target): Task<void> {
  for (const { of, args, from } of extensions) {
    const key = JSON.stringify([of, args]);
    if (done.has(key)) continue;
    done.add(key);
    try {
      const [holder, method] = yield* find(of, from);
      const values: unknown[] = [];
      for (const it of args ?? []) values.push('text' in it ? it.text : (yield* find(it, from))[1]);
      if (args) void Promise.resolve(Reflect.apply(method, holder, values)).catch(() => {});
    } catch {
      // It needs a real browser. A component that misses it shows that itself.
    }
  }
}
