import type { Task } from '../platform/task';
import { Modules } from '../platform/modules';
import { inFlatLayout } from '../platform/package-name';

type Evaluated = Map<string, { exports?: object }>;

/** Vitest 4 has the first, and earlier ones the second. */
interface VitestState {
  evaluatedModules?: { idToModuleMap?: Evaluated };
  moduleCache?: Evaluated;
}

/** Gives the very copies of modules that the component uses. */
export class Loader {
  private readonly modules: Modules;

  constructor(private readonly synchronous: boolean) {
    this.modules = new Modules(synchronous);
  }

  /** `names` are the exports that are wanted. They tell a package's entry from its other files. */
  *load(specifier: string, importer: string, names: readonly string[]): Task<unknown> {
    const vitest = (globalThis as { __vitest_worker__?: VitestState }).__vitest_worker__;
    if (!vitest || !this.synchronous) return yield* this.modules.load(specifier, importer);
    // Vitest cannot load a module at once, so it has to be one that the test has imported.
    for (const [id, { exports }] of vitest.evaluatedModules?.idToModuleMap ?? vitest.moduleCache ?? []) {
      const isIt = id === specifier || inFlatLayout(id).includes(`/node_modules/${specifier}/`);
      const isPlugin = /\/(?:plugins?|locales?)\//.test(id.slice(id.lastIndexOf('/node_modules/')));
      if (isIt && !isPlugin && exports && names.every((name) => name === '*' || name in exports)) return exports;
    }
    if (specifier === importer) throw new Error('this call cannot wait for Vitest, so import it in the test file');
    return yield* this.modules.load(specifier, importer);
  }
}
