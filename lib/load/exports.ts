import { objectsOf } from '../integrations';
import type { Task } from '../platform/task';
import type { Provenance } from '../schema/schema';
import { messageOf } from '../values/print/thrown';
import type { Import, Props } from '../values/value';
import type { Loader } from './loader';
import { inFlatLayout } from '../platform/package-name';

/** The exports that a provenance needs, or a clause that says why they cannot be had. */
export type Loaded = (Import & { value: unknown })[] | string;

function pick(module: unknown, name: string): unknown {
  const exports = module as Props;
  if (name === '*') return exports;
  return name === 'default'
    ? (exports.default ?? exports)
    : (exports[name] ?? (exports.default as Props | undefined)?.[name]);
}

function* loadFrom(
  loader: Loader,
  from: string,
  importers: string[],
  names: Record<string, string>,
  versions?: string,
): Task<Loaded> {
  let problem: string | undefined;
  for (const importer of importers) {
    try {
      const module = yield* loader.load(from, importer, Object.values(names));
      const loaded = Object.entries(names).map(([name, it]) => ({ name, export: it, from, value: pick(module, it) }));
      const missing = loaded.find(({ value }) => value === undefined);
      if (!missing) return loaded;
      if (versions) return `only ${versions} of ${from} is known, and this one has no export ${missing.export}`;
      problem ??= `it has no export ${missing.export}`;
    } catch (error) {
      problem ??= messageOf(error).trim().split('\n')[0]?.replace(/\.$/, '');
    }
  }
  return `${from} could not be loaded (${problem})`;
}

/** `near` is a file of the project. A package that only another package depends on is found from its own declarations. */
export function* loadExports(loader: Loader, provenance: Provenance, near: string | undefined): Task<Loaded> {
  if (!('file' in provenance)) return [];
  const { file } = provenance;
  if (provenance.kind !== 'library') {
    if (provenance.export === undefined) return 'it is not exported, or the type is only derived from it';
    return yield* loadFrom(loader, file, [file], { [provenance.name]: provenance.export });
  }
  const library = objectsOf(provenance.library);
  const from = library?.moduleOf(inFlatLayout(file));
  if (!library || !from) return [];
  return yield* loadFrom(loader, from, near ? [near, file] : [file], library.imports, library.versions);
}
