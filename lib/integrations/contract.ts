// An integration is a description. It imports neither its library nor React, and of the later folders only types: what it
// needs of them it is handed. So the compiler, the command and a test can all hold the whole list.
import type { ElementType } from 'react';
import type { Plugin } from 'vite';
import type { Address } from '../data/readers/address';
import type { DataAccess, Reader } from '../data/source';
import type * as Tools from '../data/tools';
import type { Exports } from '../platform/modules';
import type { Manifest } from '../scan/project/manifest';
import type { Field, Model, Schema } from '../schema/schema';
import type * as Mounting from '../setup/mounting';
import type { Provider } from '../setup/provider';
import type { DeclaredRoute, Route } from '../values/route';
import type { Template } from '../values/value';

/** All that we know of one library: in source, then at run time, then to the runner. */
export interface Integration {
  /** Its main package. */
  name: string;
  /** Only tests use it, so its declarations need not be read. */
  isTestTool?: true;
  source?: SourcePatterns;
  objects?: Objects;
  /** For a Standard Schema, so that a part which JSON cannot hold, such as a date, is left open and does not fail the whole. */
  jsonSchemaOptions?: object;
  /** Packages of one family share contexts. It is needed where their scope does not tell. */
  familyOf?(packageName: string): string | undefined;

  /** What every application does with this module before it loads the rest of its code. */
  start?: { module: string; run(exports: Exports): void };
  provider?: ProviderFacet;
  data?: DataFacet;
  routes?: RoutesFacet;
  /** For a component that it renders itself: the props without the values that it never gives. */
  narrowProps?(model: Model): Model;
  /** What it asks of the field of this name, if `held`, the value of a ref above the field, is one of its forms. */
  fieldRules?(held: unknown, name: string): FieldRules | undefined;
  /** Whether a thrown value is how it is told to show another page. */
  isNavigation?(thrown: Record<PropertyKey, unknown>): boolean;

  /** It loads env files itself, and shows a browser the variables that start with this. */
  publicPrefix?: string;
  bundler?: Bundler;
  /** The package to use in place of React Native's own preset. */
  jestPreset?: string;
  /** Why the Jest that it brings cannot be used, nor updated. */
  jestRefusal?: string;
}

/** What a field of a form must hold. */
export interface FieldRules {
  min?: string;
  max?: string;
  minLength?: number;
  maxLength?: number;
  pattern?: RegExp;
  /** Why it is refused at present, if it is. */
  complaint?: string;
}

export interface SourcePatterns {
  /** As `package#Name`: where a router shows what its table holds, which no element leads to. */
  routesTag?: RegExp;
  /** A file whose default export stands around the pages of its folder. */
  frameFile?: RegExp;
  /** The names of its hooks that bring data in. */
  dataHook?: RegExp;
  /** The names of its hooks whose state starts here just as it does in the application. */
  stateHook?: RegExp;
  /** Code that makes a request through it. */
  request?: RegExp;
  /** Its functions that declare what a mock answers, as `object.method`. Their arguments are an address or an operation, and a function. */
  handler?: RegExp;
  /** Its functions that make a mock's reply from a body. */
  jsonReply?: RegExp;
  /** The names of its functions that put a reply in the cache. */
  preload?: RegExp;
  /** Its functions that mount an application, as `module#member`. */
  mount?: RegExp;
  /** Code that imports a part of it which needs a real browser. */
  browserImport?: RegExp;
  /** Code that shows the route below. */
  outlet?: RegExp;
  /** The names of its types that describe a schema. */
  schemaType?: RegExp;
  /** The names of its types that describe styles, and cost too much to read. */
  styleType?: RegExp;
  /** The paths of declarations that say nothing of props. */
  needlessFile?: RegExp;
  /** The paths of components that run on the server, unless they say otherwise. */
  serverFile?: RegExp;
}

/** How to make its real objects, for the props that take them. */
export interface Objects {
  /** The packages that declare its types, if not its own. */
  declaredIn?: string[];
  /** The module that holds its code, for a type that `file` declares, if not its own. None if it is global. */
  moduleOf?(file: string): string | undefined;
  /** The versions that have these exports, if others do not. */
  versions?: string;
  /** Each name that its templates use, with the export that it stands for: also `default`, or `*`. */
  imports: Record<string, string>;
  /** The values of each type, by its name. */
  types: Record<string, (type: LibraryType) => Schema>;
  /** The types that plain data can stand in for, where no hook can be called. */
  plain?: readonly string[];
}

/** One use of a library's type. */
export interface LibraryType {
  /** Its type argument. One that says nothing of its values is a guess. */
  argument(index: number): Schema;
  /** What the template makes from values of these types. A template that starts with `use` is a hook's. */
  call(template: Template, ...args: Schema[]): Schema;
  /**
   * The first type argument as an object, such as a row. Where the component does not say what it holds, its fields are
   * guesses, and `names` are among them.
   */
  record(names?: readonly string[]): { schema: Schema; fields: Field[] };
  /** The first group of each match in the component's source. */
  mentioned(pattern: RegExp): string[];
}

/** A provider that the project's source does not show in a form that can be reused. */
export interface ProviderFacet {
  /** The packages in which its missing provider shows. */
  packages: RegExp;
  /** An error of its own that means missing set-up, though no context was empty. */
  complaint?: RegExp;
  /** The display names of contexts that the library itself always provides. */
  contexts?: readonly string[];
  /** The display names of its contexts whose default is a whole value, so that no crash comes of their lack. */
  doesWithout?: readonly string[];
  /** The display names of its contexts that other packages read directly. */
  lends?: readonly string[];
  /** Each list is one way to import it. */
  imports: string[][];
  /** It is tried after the project's own providers, which know its theme or its messages. */
  isFallback?: boolean;
  mount(
    modules: Exports[],
    tools: typeof Mounting,
    need: Lack,
  ): (Pick<Provider, 'jsx' | 'make'> & Partial<Provider>) | undefined;
}

interface Lack {
  message: string;
  context?: { displayName?: string; Provider: ElementType };
  /** The opening tag of this library's provider, if it is there already. */
  present?: string;
  /** This library's routes that show the component, the nearest first. It reads the project. */
  routes(): readonly Route[];
}

/** How a router knows its routes. */
export interface RoutesFacet {
  fromSource?(declared: DeclaredRoute): Route | undefined;
  /** `files` are all of the project's, as absolute paths with forward slashes. */
  fromFiles?(files: readonly string[]): Route[];
}

export type DataTools = typeof Tools & { address: Address };

/** How to give it a sample's replies or state. Called once for each search that generates data. */
export type DataFacet = (feed: DataAccess, tools: DataTools) => Reader;

/** What a framework's own compiler does, for a runner to do in its place. */
export interface Bundler {
  title: string;
  /** Jest's `transformIgnorePatterns`, with the packages transformed that the framework would. */
  untransformed: string[];
  /** For a project with no Jest config. */
  jestConfig(root: string, resolution: object): Promise<object>;
  /** The config's aliases come before it. */
  vitePlugin(dependencies: [name: string, manifest: Manifest | undefined][], isConfigured: boolean): Plugin;
}
