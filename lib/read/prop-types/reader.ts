import type { Field, ObjectShape, Schema } from '../../schema/schema';
import { buildValue } from '../../values/build';
import { primitive, type Primitive, type Props, type Value, withEntry } from '../../values/value';
import { type BuiltInValidator, recognise } from './inspect/built-in';
import { type ClueSources, cluesFrom, EMPTY_OBJECT, ONE_OF_EACH_KIND } from './learn/clues';
import { type AnyFunction, ClosureReader } from './inspect/closure';
import { CustomValidator, type Slot, type Reading } from './learn/custom';
import { examplesOf } from './learn/examples';
import { gatherHints, type Hints, validatorsMadeBy } from './inspect/hints';
import { instancesOf } from './learn/instances';
import { Oracle, type Key, NOT_A_VALIDATOR } from './validate/oracle';
import { layersOf } from './inspect/layers';
import { learn } from './learn/learn';
import { withLikelyResult } from './learn/likely-result';
import { relatedVersions } from '../../values/neighbours';
import * as shapes from './shapes';
import { checked, type Definitions, NEVER, NULL, only, recordOf, SOMETHING, UNDEFINED, unionOf } from './shapes';
import { surelyFits } from './validate/surely-fits';
import { Trial } from './validate/trial';

const SIMPLE = {
  any: SOMETHING,
  array: shapes.ANY_ARRAY,
  bigint: { kind: 'bigint' },
  bool: shapes.BOOLEAN,
  element: { kind: 'element' },
  elementType: shapes.ELEMENT_TYPE,
  func: shapes.ANY_FUNCTION,
  node: shapes.NODE,
  number: shapes.NUMBER,
  object: shapes.ANY_OBJECT,
  string: shapes.STRING,
  symbol: { kind: 'symbol' },
} satisfies Record<string, Schema>;

/** Custom validators that make new ones at each level would otherwise be read for ever. */
const MAX_CUSTOM_DEPTH = 4;
const OWN_RULE = /Error$|^(throw|console)$/;

function optional(schema: Schema): Reading {
  return { schema, allowsAbsent: true, allowsUndefined: true, allowsNull: true };
}

function alone(key: Key): Slot {
  return { key, simplest: EMPTY_OBJECT, defaults: {}, names: [], examplesOf: () => [] };
}

/** Turns validators into schemas. Use it inside `session`. */
export class ValidatorReader {
  readonly closures = new ClosureReader();
  readonly oracle = new Oracle(this.closures);
  readonly definitions: Definitions = { ...shapes.NODE_DEFINITION };
  /** The objects that allow no other keys. */
  readonly closed = new WeakSet<Schema>();
  /** For what was learnt from a custom validator, the validator itself, which may allow more. */
  readonly tests = new WeakMap<Schema, (value: unknown) => boolean>();
  /** How often something other than a validator stood in the place of one. */
  faults = 0;

  private readonly known = new Map<unknown, Reading>();
  private readonly unfinished = new Map<unknown, { id?: string }>();
  private readonly hints = new Map<AnyFunction, Hints>();
  private customDepth = 0;
  private referenceCount = 0;

  session<Result>(work: () => Result): Result {
    return this.closures.briefly(() => this.oracle.quietly(work));
  }

  read(validator: unknown, place: Slot = alone('value')): Reading {
    const builtIn = typeof validator === 'function' && recognise(validator as AnyFunction, this.closures);
    if (builtIn) {
      const allowed = !builtIn.required;
      const reading = this.once(builtIn.identity, () => this.readBuiltIn(validator as AnyFunction, builtIn, place));
      return { ...reading, allowsAbsent: allowed, allowsUndefined: allowed, allowsNull: allowed };
    }
    if (
      typeof validator !== 'function' ||
      this.oracle.complaint(validator as AnyFunction, {}, place.key) === NOT_A_VALIDATOR
    ) {
      this.faults++;
      return optional(SOMETHING);
    }
    if (this.customDepth >= MAX_CUSTOM_DEPTH) return optional(NEVER);
    this.customDepth++;
    const reading = this.readCustom(validator as AnyFunction, place);
    this.customDepth--;
    return reading;
  }

  /** Reads an object of validators. `onFault` hears of each key that holds something else, at any depth. */
  readAll(
    dictionary: Props,
    defaults: Props = {},
    onFault?: (name: string) => void,
  ): { shape: ObjectShape; dependencies: Map<string, string[]> } {
    const fields = new Map<string, Field>();
    const shape: ObjectShape = { kind: 'object', fields: [] };
    const siblingExamples = (name: string) => examplesOf(fields.get(name)?.schema ?? NEVER, this.definitions, 3);
    const isBuiltIn = (name: string) =>
      typeof dictionary[name] === 'function' && recognise(dictionary[name] as AnyFunction, this.closures);
    const names = Object.keys(dictionary);
    let simplest = EMPTY_OBJECT;
    const dependencies = new Map<string, string[]>();

    // Built-in validators go first, so that custom ones can be tried among siblings of the right types.
    for (const name of [...names.filter(isBuiltIn), ...names.filter((it) => !isBuiltIn(it))]) {
      const place = { key: name, simplest, defaults, names, examplesOf: siblingExamples };
      const validator = dictionary[name] as AnyFunction;
      if (
        typeof validator === 'function' &&
        !isBuiltIn(name) &&
        new CustomValidator(validator, place, this.oracle).judgesOnlyKeys()
      ) {
        this.closed.add(shape);
        continue;
      }
      const { faults } = this;
      const reading = this.read(validator, place);
      if (this.faults > faults) onFault?.(name);
      const field = fieldOf(name, { ...reading, schema: withLikelyResult(reading.schema, name) }, defaults[name]);
      fields.set(name, field);
      if (reading.siblings?.length) dependencies.set(name, reading.siblings);
      if (!field.optional) simplest = withEntry(simplest, name, examplesOf(field.schema, this.definitions, 0)[0]);
    }
    shape.fields = names.flatMap((name) => fields.get(name) ?? []);
    return { shape, dependencies };
  }

  /** Reads a validator once. Intersection it again on the way makes it a definition. */
  private once(identity: unknown, read: () => Reading): Reading {
    const known = this.known.get(identity);
    if (known) return known;
    const outer = this.unfinished.get(identity);
    if (outer) return optional({ kind: 'reference', id: (outer.id ??= `PropTypes.shape#${++this.referenceCount}`) });

    const entry: { id?: string } = {};
    const { faults } = this;
    this.unfinished.set(identity, entry);
    let reading = read();
    this.unfinished.delete(identity);
    if (entry.id) {
      this.definitions[entry.id] = reading.schema;
      reading = { ...reading, schema: { kind: 'reference', id: entry.id } };
    }
    if (!reading.siblings?.length && this.faults === faults) this.known.set(identity, reading);
    return reading;
  }

  private readBuiltIn(validator: AnyFunction, { type, argument }: BuiltInValidator, place: Slot): Reading {
    switch (type) {
      case 'instanceOf':
        return optional(instancesOf(argument));
      case 'oneOf':
        return optional(unionOf((argument as unknown[]).filter((it) => it != null).map((it) => only(identical(it)))));
      case 'oneOfType': {
        const members = (argument as unknown[]).map((member) => this.read(member, place));
        return {
          ...optional(unionOf(members.map(({ schema }) => schema))),
          siblings: members.flatMap((it) => it.siblings ?? []),
        };
      }
      case 'arrayOf':
      case 'objectOf':
        return optional(this.readCollection(validator, type, argument));
      case 'shape':
      case 'exact':
        return optional(this.readShape(validator, type, argument));
      default:
        return optional(SIMPLE[type]);
    }
  }

  private readShape(validator: AnyFunction, type: 'shape' | 'exact', dictionary: unknown): Schema {
    if (typeof dictionary !== 'object' || !dictionary || Array.isArray(dictionary)) return shapes.ANY_OBJECT;
    if (type === 'shape' && Object.keys(dictionary).length === 0) return shapes.ANY_OBJECT;
    const { shape, dependencies } = this.readAll(dictionary as Props);
    if (type === 'exact') this.closed.add(shape);
    if (dependencies.size === 0) return shape;
    const trial = this.trialOf(validator);
    const examples = examplesOf(shape, this.definitions);
    const related = examples.flatMap((example) => relatedVersions(example, dependencies));
    const { yes, no } = trial.sort([...examples, ...related.filter((it) => surelyFits(shape, it, this.definitions))]);
    return yes.length > 0 ? checked(shape, trial.accepts, yes, no) : shape;
  }

  private readCollection(validator: AnyFunction, type: 'arrayOf' | 'objectOf', itemValidator: unknown): Schema {
    const reading = this.read(itemValidator, alone(type === 'arrayOf' ? 0 : 'a'));
    const item = presentSchemaOf(reading);
    const schema: Schema = type === 'arrayOf' ? { kind: 'array', item } : recordOf(item);
    if (!this.tests.has(reading.schema)) return schema;

    // A custom validator may treat each index or key in its own way, or compare the items.
    const trial = this.trialOf(validator);
    const hasItems = examplesOf(reading.schema, this.definitions).length > 0;
    if (hasItems && examplesOf(schema, this.definitions).every(trial.takes)) return schema;
    const whole = learn(trial, cluesFrom(this.sourcesFor(itemValidator as AnyFunction, [])));
    return whole === NEVER ? schema : whole;
  }

  private readCustom(validator: AnyFunction, place: Slot): Reading {
    const custom = new CustomValidator(validator, place, this.oracle);
    const hints = this.hintsFor(validator);
    const made = validatorsMadeBy(validator, () => custom.plainTrial.accepts({})).filter((it) =>
      recognise(it, this.closures),
    );
    if (![...hints.words].some((word) => OWN_RULE.test(word))) {
      for (const part of [...made, ...hints.parts]) {
        const reading = this.readIfForwarded(custom.plainTrial, part, place);
        if (reading) return reading;
      }
    }
    const { reading, accepts } = custom.read(this.sourcesFor(validator, made, place.key));
    // A schema of its own, since the shared ones stand for other validators too.
    const schema: Schema = { kind: 'union', members: [reading.schema], ...(reading.schema.guess && { guess: true }) };
    this.tests.set(schema, accepts);
    return { ...reading, schema };
  }

  /** A validator that only hands its arguments on, as the lazy ones of recursive types do, is the one that it calls. */
  private readIfForwarded(trial: Trial, part: AnyFunction, place: Slot): Reading | undefined {
    const direct = new CustomValidator(part, place, this.oracle).plainTrial;
    const probes = [undefined, null, ...ONE_OF_EACH_KIND.map(buildValue)];
    if (!probes.every((probe) => trial.complaint(probe) === direct.complaint(probe))) return undefined;
    const reading = this.read(part, place);
    return examplesOf(reading.schema, this.definitions).every(trial.takes) ? reading : undefined;
  }

  private trialOf(validator: AnyFunction): Trial {
    return new Trial((value) => this.oracle.complaint(validator, { value }, 'value'));
  }

  private hintsFor(validator: AnyFunction): Hints {
    const hints = this.hints.get(validator) ?? gatherHints(validator, this.closures);
    this.hints.set(validator, hints);
    for (const checker of hints.checkers) this.oracle.watch(checker);
    return hints;
  }

  private sourcesFor(validator: AnyFunction, made: AnyFunction[], key?: Key): ClueSources {
    const hints = this.hintsFor(validator);
    // A validator that wraps a whole `propTypes` hands each prop to its namesake there.
    const namesakes = [...hints.dictionaries].flatMap((it) =>
      key !== undefined && it[key] !== validator && Object.hasOwn(it, key) ? [it[key]] : [],
    );
    const { faults } = this;
    const parts = [...made, ...hints.parts, ...namesakes].map((part) => this.read(part).schema);
    this.faults = faults;
    return {
      name: String(key ?? ''),
      hints,
      definitions: this.definitions,
      parts: [...new Set(parts)],
      shapeOf: (dictionary) => this.once(dictionary, () => optional(this.readAll(dictionary).shape)).schema,
      read: (part) => this.read(part).schema,
      propsFor: (component) => {
        const [layer] = layersOf(component);
        return (
          (layer && examplesOf(this.readAll(layer.propTypes, layer.defaults).shape, this.definitions, 0)[0]) ??
          EMPTY_OBJECT
        );
      },
    };
  }
}

/** `oneOf` compares by identity, so an object must not be rebuilt. */
function identical(member: unknown): Value {
  if (Object(member) !== member && typeof member !== 'symbol') return primitive(member as Primitive);
  return { kind: 'given', make: () => member };
}

/** All that a validator allows where there is no leaving it out. */
export function presentSchemaOf({ schema, allowsNull, allowsUndefined }: Reading): Schema {
  if (schema === SOMETHING && allowsNull && allowsUndefined) return shapes.ANYTHING;
  return unionOf([schema, allowsNull ? NULL : NEVER, allowsUndefined ? UNDEFINED : NEVER]);
}

function fieldOf(name: string, reading: Reading, fallback: unknown): Field {
  const hasDefault = fallback !== undefined && (fallback !== null || reading.allowsNull);
  if (!hasDefault && !reading.allowsAbsent) return { name, schema: presentSchemaOf(reading) };
  const field: Field = {
    name,
    schema: presentSchemaOf({ ...reading, allowsUndefined: reading.schema === SOMETHING && reading.allowsNull }),
    optional: true,
  };
  if (!hasDefault && !reading.allowsUndefined) field.exact = true;
  if (fallback === null || ['string', 'number', 'boolean'].includes(typeof fallback))
    field.default = fallback as Field['default'];
  return field;
}
