import type { Loadable, Ban } from '../read/typescript/imports/loadable';
import { readLoadable, readSlice } from '../read/typescript/index';
import type { Snippet } from '../read/typescript/project/facts';
import { currentSeal } from '../render/environment/seal';
import { noteFile } from '../platform/basis';
import type { Task } from '../platform/task';
import type { Exports, Modules } from '../platform/modules';

export class Refused extends Error {
  constructor(readonly refusal: Ban) {
    super(`${refusal.file} may not run (${refusal.reason}).`);
  }
}

/** The one way in which set-up runs the project's code. Of a file that may not be imported, it takes a slice. */
export class ProjectCode {
  private read: Loadable | undefined;
  /** By file and code, so that no declaration runs twice. */
  private readonly evaluated = new Map<string, Exports>();

  constructor(
    /** A file that has been imported: the component's own, or else the test's. */
    private readonly file: string,
    private readonly ignored: readonly string[],
    /** A file of the project whose code is run, if that is another. */
    private readonly near = file,
  ) {}

  get loadable(): Loadable {
    return (this.read ??= readLoadable(this.file, this.ignored, this.near));
  }

  /** Why a snippet's own code may not run. */
  refusalOf({ file, effect }: Snippet): Ban | undefined {
    const reason = this.loadable.isIgnored(file) ? 'ignored' : effect;
    return reason && { file, reason };
  }

  exportsOf(modules: Modules, file: string, name: string): Task<() => Exports> {
    const code = `exports[${JSON.stringify(name)}] = require(${JSON.stringify(file)})[${JSON.stringify(name)}];`;
    return this.prepare(modules, { file: this.file, code, imports: [{ specifier: file, file, names: [name] }] });
  }

  /**
   * Imports what a snippet needs, or throws `Refused` before anything has run. The result gives its exports. Call that
   * inside a sample: the declarations run at the first call, and their timers end with that sample.
   */
  *prepare(modules: Modules, root: Snippet): Task<() => Exports> {
    const slices = this.slicesFor(root);
    const links = new Map<Snippet, Map<string, () => Exports>>();
    const evaluate = (snippet: Snippet): Exports => {
      const key = `${snippet.file}\0${snippet.code}`;
      if (this.evaluated.has(key)) return this.evaluated.get(key);
      const exports: Exports = {};
      // Before it runs, for slices that import each other.
      this.evaluated.set(key, exports);
      try {
        const code = currentSeal()?.slice(snippet.code, snippet === root ? undefined : snippet.file) ?? snippet.code;
        new Function('exports', 'require', code)(exports, (it: string) => links.get(snippet)?.get(it)?.());
      } catch (error) {
        this.evaluated.delete(key);
        throw error;
      }
      return exports;
    };
    for (const snippet of [root, ...slices.values()]) {
      const own = new Map<string, () => Exports>();
      links.set(snippet, own);
      for (const { specifier, file = '' } of snippet.imports) {
        const slice = slices.get(file);
        if (!slice) noteFile(file);
        const loaded = slice ? undefined : yield* modules.load(specifier, snippet.file);
        own.set(specifier, () => (slice ? evaluate(slice) : loaded));
      }
    }
    return () => evaluate(root);
  }

  /** One slice for each file that may not be imported, with all the exports that are wanted of it. */
  private slicesFor(root: Snippet): Map<string, Snippet> {
    const slices = new Map<string, Snippet>();
    const wanted = new Map<string, string[]>();
    const pending = [root];
    for (const snippet of pending) {
      const own = this.refusalOf(snippet);
      if (own) throw new Refused(own);
      for (const { file = '', names } of snippet.imports) {
        const before = wanted.get(file) ?? [];
        const refusal = file && names.some((name) => !before.includes(name)) && this.loadable.refusalOf(file);
        if (!refusal) continue;
        const all = [...new Set([...before, ...names])].sort();
        const slice = readSlice(this.near, file, all);
        if (!slice) throw new Refused(refusal);
        wanted.set(file, all);
        slices.set(file, slice);
        pending.push(slice);
      }
    }
    return slices;
  }
}
