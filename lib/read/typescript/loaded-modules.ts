import { slashed } from '../../platform/paths';

interface VitestState {
  /** Vitest 4. */
  evaluatedModules?: { idToModuleMap?: Map<string, { exports?: unknown }> };
  /** Vitest 2 and 3. */
  moduleCache?: Map<string, { exports?: unknown }>;
}

export interface LoadedExport {
  file: string;
  name: string;
  members: string[];
}

export function isProjectSource(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);
}

/** The project's modules that the runner has loaded, where it lets on. Nothing new is loaded. */
function loadedModules(): [file: string, exports: unknown][] {
  const vitest = (globalThis as { __vitest_worker__?: VitestState }).__vitest_worker__;
  const required = typeof require === 'function' ? (require.cache ?? {}) : {};
  const modules: [string, { exports?: unknown } | undefined][] = [
    ...Object.entries(required),
    ...(vitest?.evaluatedModules?.idToModuleMap ?? vitest?.moduleCache ?? []),
  ];
  return modules.filter(([file]) => isProjectSource(file)).map(([file, module]) => [file, module?.exports]);
}

export function isLoaded(file: string): boolean {
  return loadedModules().some(([it, exports]) => exports !== undefined && slashed(it) === slashed(file));
}

/** Exports are often getters, which throw while their module is still loading. */
function entriesOf(holder: unknown): [string, unknown][] {
  if (Object(holder) !== holder) return [];
  return Object.keys(holder as object).flatMap((key): [string, unknown][] => {
    try {
      return [[key, (holder as Record<string, unknown>)[key]]];
    } catch {
      return [];
    }
  });
}

/** Only data properties: a getter on an exported object is the user's code. */
function keyHolding(holder: unknown, value: unknown): string | undefined {
  if (Object(holder) !== holder || Array.isArray(holder) || ArrayBuffer.isView(holder)) return undefined;
  return Object.keys(holder as object).find((key) => Object.getOwnPropertyDescriptor(holder, key)?.value === value);
}

/** Where the project exports this very value: directly, and then as a member of an export. */
export function exportsOf(value: unknown): LoadedExport[] {
  const direct: LoadedExport[] = [];
  const nested: LoadedExport[] = [];
  for (const [file, exports] of loadedModules()) {
    if (exports === value) direct.push({ file, name: 'default', members: [] });
    for (const [name, exported] of entriesOf(exports)) {
      if (exported === value) direct.push({ file, name, members: [] });
      const member = /^[A-Z]|^default$/.test(name) ? keyHolding(exported, value) : undefined;
      if (member && /^[A-Z]/.test(member)) nested.push({ file, name, members: [member] });
    }
  }
  return [...direct, ...nested];
}

/** What else the project's modules that export this value do. */
export function exportsBeside(value: unknown): { file: string; name: string; value: unknown }[] {
  return loadedModules().flatMap(([file, exports]) => {
    const entries = entriesOf(exports);
    const isHome = entries.some(([, it]) => it === value);
    return isHome ? entries.flatMap(([name, it]) => (it === value ? [] : { file, name, value: it })) : [];
  });
}

/** Each loaded module's exports, and their values. */
export function loadedExports(): [exports: unknown, values: () => unknown[]][] {
  return loadedModules().map(([, exports]) => [exports, () => entriesOf(exports).map(([, value]) => value)]);
}

/** The first of the project's exports that passes a test. */
export function findExport(test: (value: unknown) => boolean): { name: string; value: unknown } | undefined {
  const [name, value] =
    loadedModules()
      .flatMap(([, exports]) => entriesOf(exports))
      .find(([, it]) => test(it)) ?? [];
  return name === undefined ? undefined : { name, value };
}
