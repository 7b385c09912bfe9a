/**
 * A plain description of a value. Fresh props are built from it for each render, so a component that mutates its props
 * cannot spoil shrinking, and any sample can be printed and saved.
 */
export type Value =
  | PrimitiveValue
  | { kind: 'symbol'; description: string }
  | { kind: 'array'; items: Value[] }
  | ObjectValue
  /** The nearest enclosing object. */
  | { kind: 'cycle' }
  | { kind: 'function'; returns: Value }
  /** A function that returns its argument at this index. */
  | { kind: 'echo'; index: number }
  | ForwardValue
  /** A React element for a DOM tag, or a fragment if `tag` is empty. In an array, its index is its key. */
  | { kind: 'element'; tag: string; children: Value[] }
  /** A component that renders its children in a `<div>`, and forwards its ref. A bare one does neither. */
  | { kind: 'component'; isBare?: true }
  /** `new Name(...args)`, or `Promise.resolve(arg)`, or `document.createElement(tag)`. */
  | { kind: 'instance'; of: BuiltIn | 'Map' | 'Set' | 'Promise' | 'DOMElement'; args: Value[]; maker?: undefined }
  | CallValue
  | GivenValue;

export type Primitive = string | number | boolean | bigint | null | undefined;
export type Props = Record<string, unknown>;
export type Entry = readonly [key: string, value: Value];

export interface PrimitiveValue {
  kind: 'primitive';
  value: Primitive;
  /** How TypeScript needs it spelt, where the bare value will not do: `Color.Red`, `"a" as UserId`. */
  source?: string;
}

export interface ObjectValue {
  kind: 'object';
  entries: readonly Entry[];
  nullPrototype?: true;
}

/** A render prop that attaches the refs and attributes that it is given. Each path starts with an argument's index. */
export interface ForwardValue {
  kind: 'forward';
  ref?: string[];
  attributes?: string[];
  /** The element that gets the attributes. */
  tag?: string;
}

/** An expression with `$0`, `$1` and so on for its arguments: `dayjs($0)`. `...$0` spreads a list. */
export type Template = `${string}(${string}`;

/** What a library's function, a hook or a class of the project's makes from these arguments. */
export interface CallValue {
  kind: 'instance';
  of: Template;
  args: Value[];
  maker: Maker;
}

export interface Maker {
  /** Evaluates the template. */
  make: (...args: unknown[]) => unknown;
  /** It can be called only inside a render. */
  isHook: boolean;
  /** The names that the template uses. */
  imports: readonly Import[];
}

export interface Import {
  name: string;
  /** Also `default`, or `*` for the whole module. */
  export: string;
  /** A package, or the path of a file. */
  from: string;
}

/** Something that exists only at run time: the user's own value, or an instance of their class. */
export interface GivenValue {
  kind: 'given';
  make: () => unknown;
  /** Source text that makes it, where describing the result would not do: `new Money()`. */
  source?: string;
  /** The schema that supplied it. */
  supplier?: object;
  /** Simpler values from the same supplier. */
  shrinks?: () => Iterable<GivenValue>;
  /** The more often, the simpler it is. */
  timesShrunk?: number;
  /** How its supplier can make it again in a later process: a seed, then the index of each shrink. */
  recipe?: number[];
}

export const TYPED_ARRAYS = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
] as const;

/** The global classes that can be generated, apart from the generic ones. */
export const BUILT_INS = [
  'Date',
  'RegExp',
  'URL',
  'URLSearchParams',
  'Error',
  'File',
  'Blob',
  'FormData',
  'ArrayBuffer',
  'WeakMap',
  'WeakSet',
  ...TYPED_ARRAYS,
] as const;

export type BuiltIn = (typeof BUILT_INS)[number];

export function primitive(value: Primitive): PrimitiveValue {
  return { kind: 'primitive', value };
}

export function arrayOf(items: Value[]): Value {
  return { kind: 'array', items };
}

export function objectOf(entries: readonly Entry[]): ObjectValue {
  return { kind: 'object', entries };
}

export function entryOf(object: ObjectValue, key: string): Value | undefined {
  // Called very often, and mostly before V8 has optimised it, where destructuring and iterators are slow.
  const { entries } = object;
  for (let at = 0; at < entries.length; at++) if (entries[at]?.[0] === key) return entries[at]?.[1];
  return undefined;
}

/** A copy with `key` set in place, or appended, or removed if there is no value. */
export function withEntry(object: ObjectValue, key: string, value: Value | undefined): ObjectValue {
  if (!value) return { ...object, entries: object.entries.filter((entry) => entry[0] !== key) };
  if (!entryOf(object, key)) return { ...object, entries: [...object.entries, [key, value]] };
  return { ...object, entries: object.entries.map((entry) => (entry[0] === key ? [key, value] : entry)) };
}

export function isNullish(value: Value): boolean {
  return value.kind === 'primitive' && value.value == null;
}

/** Also true across realms, such as Jest's sandbox. */
export function isPlainObject(value: unknown): value is Props {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
