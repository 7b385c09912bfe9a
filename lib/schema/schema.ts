import type { Note } from '../values/note';
import type { BuiltIn, GivenValue, Maker, Props, Template, Value } from '../values/value';

/** The plain description of a type. All but the `RuntimeShape`s survive JSON, so that they can be cached. */
export type Schema = (StaticShape | RuntimeShape) & Annotations;

interface Annotations {
  /** The type's alias, interface, enum or class name, without type arguments. The `types` option matches it. */
  name?: string;
  /** Nothing promised what these values hold, so a crash that depends on them is never more than a warning. */
  guess?: true;
  /** Its values only stand in for those of the real type, so they are printed with a cast. */
  standIn?: true;
  /** As a member of a union it is an edge, like `null`, and never a plausible value. */
  edge?: true;
  /** Where better values come from, once that is loaded. The schema itself serves if it cannot be. */
  provenance?: Provenance;
  /** Ordinary values from the project's own examples, which most plausible values are. */
  starts?: Value[];
}

export type Provenance =
  /** A type of a known library, which `file` declares. `args` are its type arguments. */
  | { kind: 'library'; library: string; type: string; file: string; args: Schema[] }
  /** A class that the project exports. `args` are the tuple of its constructor's parameters, and its lookalike. `settable` are the public fields that it leaves to others. */
  | { kind: 'class'; name: string; file: string; export: string; settable: string[]; args: Schema[] }
  /** An object that we cannot construct. `args` holds a plain one like it, unless it is mostly methods. */
  | { kind: 'lookalike'; args: Schema[] }
  /** A function, promise or the like with members of its own. `args` are those two parts. */
  | { kind: 'extension'; args: Schema[] }
  /** The Standard Schema that the type was inferred from. Without `export`, it is out of reach. */
  | { kind: 'inferred'; name: string; file: string; export?: string; args?: undefined }
  /** A Standard Schema from the user's options. */
  | { kind: 'option'; name: string; schema: unknown; args?: undefined };

type StaticShape =
  /** `source` is how TypeScript needs it spelt, such as `Color.Red`. */
  | { kind: 'literal'; value: string | number | boolean | null; source?: string }
  | { kind: 'undefined' }
  | { kind: 'never' }
  | { kind: 'boolean' }
  | StringShape
  | NumberShape
  /** With `digits`, a literal. */
  | { kind: 'bigint'; digits?: string }
  | { kind: 'symbol' }
  | { kind: 'template'; parts: (string | Schema)[] }
  | { kind: 'array'; item: Schema; minItems?: number; maxItems?: number; uniqueItems?: true }
  /** `items` past the first `required` are optional. `rest` repeats after them, and `last` ends the tuple. */
  | { kind: 'tuple'; items: Schema[]; required: number; rest?: Schema; last?: Schema[] }
  | ObjectShape
  /** In declared order: the first member is the simplest. */
  | { kind: 'union'; members: Schema[] }
  | FunctionShape
  | { kind: 'built-in'; of: BuiltIn }
  | { kind: 'map'; key: Schema; value: Schema }
  | { kind: 'set'; item: Schema }
  | { kind: 'promise'; value: Schema }
  /** `ReactNode`. */
  | { kind: 'node' }
  /** A React element, whatever its props. `isContent`: as one of the things that a node can be. */
  | { kind: 'element'; isContent?: true }
  /** A component, whatever its props. `ElementType` is a union of this and some tag names. */
  | { kind: 'component' }
  /** An element of the DOM. It cannot be built where there is no `document`. */
  | { kind: 'dom-element'; tag: string }
  /** `unknown`, `object` and `{}`. `any` is `unknown` with `guess`. */
  | { kind: 'open'; allows: 'anything' | 'object' | 'non-nullish' }
  /** A key of the model's `definitions`. Every cycle passes through one. */
  | { kind: 'reference'; id: string }
  /** No value can be built. `reason` is a clause that stands alone: "Dayjs is a class". With a `remedy` of its own, the cause lies in the whole type, and not in this part. */
  | { kind: 'unbuildable'; reason: string; remedy?: string };

export interface StringShape {
  kind: 'string';
  minLength?: number;
  maxLength?: number;
  /** The source of a regular expression, which is not implicitly anchored. */
  pattern?: string;
  patternFlags?: string;
  /** A JSON Schema format: `email`, `uri`, `uuid`, `date`, `date-time`, `time`, `hostname`, `ipv4`, `ipv6`, `color`. */
  format?: string;
  /** The type that a value must be cast to. */
  brand?: string;
}

export interface NumberShape {
  kind: 'number';
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  integer?: true;
  brand?: string;
}

export interface ObjectShape {
  kind: 'object';
  /** In declared order. A `never` member is left out. */
  fields: Field[];
  /** Keys beside the named ones. `key` is a string, number or template. */
  indexes?: { key: Schema; value: Schema }[];
  minProperties?: number;
  maxProperties?: number;
  /** For the props of a generic component: what was chosen, as source. */
  typeArguments?: string[];
}

export interface Field {
  name: string;
  /** Without the `undefined` that being optional adds. */
  schema: Schema;
  /** It may be absent, and also `undefined` unless `exact`. */
  optional?: true;
  exact?: true;
  /** It comes from React's DOM, ARIA or CSS types, or a like catalogue, and not from the component's author. */
  inherited?: true;
  /** From destructuring, `defaultProps` or `@default`. */
  default?: string | number | boolean | null;
  /** The start of its doc comment, as a hint at plausible values. */
  doc?: string;
  /** For a required field of one of the project's types. */
  declared?: Declared;
}

/** `at` is the offset of a declaration in its file. */
export interface Declared {
  file: string;
  at: number;
}

/** An example that leaves out more than one required field, or has hardly any, was only written in short. */
export function isNearlyWhole(required: readonly string[], keys: readonly (string | undefined)[]): boolean {
  return required.length > 2 && required.filter((name) => !keys.includes(name)).length <= 1;
}

export interface FunctionShape {
  kind: 'function';
  returns: Schema;
  /** The index of a parameter that is itself a valid result. */
  echo?: number;
  /**
   * For a function that returns React content: where its arguments hold a ref for a DOM element, and where a bag of DOM
   * attributes, with the tag that the bag is meant for. Each path starts with the argument's index: `['0', 'inputProps']`.
   */
  forwards?: { ref?: string[]; attributes?: string[]; tag?: string };
}

type RuntimeShape =
  /** Exactly this value. */
  | { kind: 'constant'; value: Value }
  /**
   * The values of `inner` that a validator accepts. `accepted` is not empty and starts with the simplest; it is what
   * generation falls back on. `rejected` holds near misses, to serve as mistakes.
   */
  | {
      kind: 'checked';
      inner: Schema;
      accepts: (value: unknown) => boolean;
      accepted: Value[];
      rejected: Value[];
      /** Changes the parts of an ordinary value of `inner` that are rejected, if it can. */
      mend?: (value: Value) => Value | undefined;
    }
  /** What a template makes from values of these types. */
  | { kind: 'call'; of: Template; maker: Maker; args: Schema[] }
  /** From the user's `props` or `types`. It never gets a wrong type. */
  | {
      kind: 'supplied';
      supply: (recipe: readonly number[]) => GivenValue;
      fixed: boolean;
      /** Takes a value from outside, such as an example's, if it knows how to shrink it. */
      adopt?: (value: unknown) => GivenValue | undefined;
    };

export type SchemaOf<Kind extends Schema['kind']> = Extract<Schema, { kind: Kind }>;

export type TypesFrom = 'typescript' | 'jsdoc' | 'prop-types' | 'inferred' | 'none';

/** Whether nothing declares the props, so that every value is a guess. */
export function isUntyped(source: TypesFrom): boolean {
  return source === 'inferred' || source === 'none';
}

/** What a reader returns. */
export interface Model {
  source: TypesFrom;
  /** For a component: an object, or a union of objects. */
  root: Schema;
  definitions: Record<string, Schema>;
  notes: Note[];
  /** The component as the user's code names it, such as `Menu.Item`, for JSX that can be pasted. */
  name?: string;
  /** The file that declares the type. */
  file?: string;
  /**
   * The props that run-time validators reject in this set, for rules that span props. A sample is valid only if it fits
   * `root` and nothing is rejected.
   */
  rejects?: (props: Props) => string[];
  /** For a component with no types that only hands its props on: what is declared for the one that gets them. */
  receiver?: Model;
  /** The props that only PropTypes' "optional" lets be `null`. `'code'`: a component, a function or one of a closed list. */
  optionalNulls?: Map<string, 'code' | 'data'>;
  /** When `children` has to be exactly one element, although its type allows any node. */
  oneChild?: 'always' | 'as-child';
  /** For each prop whose validator looks at other props, their names. */
  dependencies?: Record<string, string[]>;
}
