import { banText } from '../read/typescript/imports/ban-text';
import type { Loadable } from '../read/typescript/imports/loadable';
import { readLoadable } from '../read/typescript/index';
import { isLoaded } from '../read/typescript/loaded-modules';
import type { Task } from '../platform/task';
import { Modules } from '../platform/modules';
import { inFlatLayout, packageOf } from '../platform/package-name';

type Evaluated = Map<string, { exports?: object }>;

/** Vitest 4 has the first, and earlier ones the second. */
interface VitestState {
  evaluatedModules?: { idToModuleMap?: Evaluated };
  moduleCache?: Evaluated;
}

/** Gives the very copies of modules that the component uses. */
export class Loader {
  private readonly modules: Modules;
  private loadable: Loadable | undefined;

  constructor(
    private readonly synchronous: boolean,
    /** A file of the project that has been imported. */
    private readonly near: string | undefined,
    private readonly ignored: readonly string[] = [],
  ) {
    this.modules = new Modules(synchronous);
  }

  /** `names` are the exports that are wanted. They tell a package's entry from its other files. */
  *load(specifier: string, importer: string, names: readonly string[]): Task<unknown> {
    const vitest = (globalThis as { __vitest_worker__?: VitestState }).__vitest_worker__;
    if (!vitest || !this.synchronous) {
      if (specifier === importer) this.assertMayRun(specifier);
      return yield* this.modules.load(specifier, importer);
    }
    // Vitest cannot load a module at once, so it has to be one that the test has imported.
    for (const [id, { exports }] of vitest.evaluatedModules?.idToModuleMap ?? vitest.moduleCache ?? []) {
      const isIt = id === specifier || inFlatLayout(id).includes(`/node_modules/${specifier}/`);
      const isPlugin = /\/(?:plugins?|locales?)\//.test(id.slice(id.lastIndexOf('/node_modules/')));
      if (isIt && !isPlugin && exports && names.every((name) => name === '*' || name in exports)) return exports;
    }
    if (specifier === importer) throw new Error('this call cannot wait for Vitest, so import it in the test file');
    return yield* this.modules.load(specifier, importer);
  }

  /** Naming a type runs nothing in the application. The project is read only for a file that has not run yet. */
  private assertMayRun(file: string): void {
    if (!this.near || packageOf(file) || isLoaded(file)) return;
    const ban = (this.loadable ??= readLoadable(this.near, this.ignored)).refusalOf(file);
    // A file that is imported only for its types counts as unused, and is just what is wanted here.
    if (ban && ban.reason !== 'unused') throw new Error(banText(ban));
  }
}
