import type { Model } from '../../../schema/schema';

/** What code does that must not happen behind the user's back: mount an app, write or start a process, register tests. */
export type Effect = 'mounts' | 'writes' | 'tests';

export const EVERYONE = '*';

/** An export of a package, or a member of one. */
export interface PackageMember {
  module: string;
  members: string[];
}

/** A statement that only extends a package, as `dates.extend(zones)` or `import 'dates/locale/de'`, which has no `args`. */
export interface Extension {
  of: PackageMember;
  args?: (PackageMember | { text: string })[];
}

export interface ModuleFacts {
  /** The project's files that are sure to load with it. */
  imports: string[];
  /** Those that it imports later, only for their types, or by a specifier that the compiler cannot follow. */
  mayImport: string[];
  /** What it does as it loads, itself or through the functions that it calls. An entry file `mounts`. */
  effect?: Effect;
  /** The other files whose state it changes as it loads. `EVERYONE` stands for a global or a package. */
  changes?: string[];
  /** The packages that it imports. */
  packages?: string[];
  extensions?: Extension[];
}

/** The project's files, by their path with forward slashes. Packages are left out. */
export type ModuleGraph = Record<string, ModuleFacts>;

/** A script of the application's page, or a bundler's config. It is read, and never run. */
export interface PageScript {
  from: string;
  code: string;
  isConfig?: boolean;
}

/** By name: the value that a script gives a global, and its declared type unless that lets it be absent. */
export type GlobalFacts = Record<string, { given?: { value: unknown; from: string }; model?: Model }>;
