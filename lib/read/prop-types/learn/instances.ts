import { createElement, type ElementType } from 'react';
import type { Schema } from '../../../schema/schema';
import { buildValue } from '../../../values/build';
import { describeValue } from '../../../values/describe';
import { distinct, primitiveSource } from '../../../values/key';
import { arrayOf, BUILT_INS, type Maker, objectOf, primitive, type Props, type Value } from '../../../values/value';
import { type Clues, EMPTY_OBJECT, matching } from './clues';
import type { AnyFunction } from '../inspect/closure';
import { examplesOf, interleaved } from './examples';
import { memberOf } from '../inspect/mentions';
import { ANY_ARRAY, ANY_DATE, ANY_FUNCTION, ANY_OBJECT, ANYTHING, guessed, NEVER, only, unionOf } from '../shapes';
import type { Trial } from '../validate/trial';

const GENERIC: Record<string, Schema> = {
  Object: ANY_OBJECT,
  Array: ANY_ARRAY,
  Function: ANY_FUNCTION,
  Map: { kind: 'map', key: ANYTHING, value: ANYTHING },
  Set: { kind: 'set', item: ANYTHING },
  Promise: { kind: 'promise', value: ANYTHING },
};
const DOM_TAGS = 'div a button canvas form iframe img input select span table textarea video audio ul li p'.split(' ');
const [TEXT, ONE] = [primitive('a'), primitive(1)];
const ARGUMENT_LISTS: Value[][] = [
  [],
  [TEXT, TEXT, TEXT],
  [ONE, ONE, ONE],
  [ONE, TEXT, TEXT],
  [TEXT, ONE, ONE],
  [EMPTY_OBJECT, EMPTY_OBJECT],
  [arrayOf([])],
];
const MAX_INSTANCES = 16;
const MAX_FACTORIES = 3;

/** The instances of a class. What those of the user's own class hold is a guess. */
export function instancesOf(Class: unknown): Schema {
  if (typeof Class !== 'function') return { kind: 'unbuildable', reason: 'PropTypes.instanceOf was not given a class' };
  const { name } = Class;
  const isGlobal = memberOf(globalThis, name) === Class;
  const builtIn = BUILT_INS.find((of) => memberOf(globalThis, of) === Class);
  if (builtIn) return { kind: 'built-in', of: builtIn, name: builtIn };
  if (isGlobal && Object.hasOwn(GENERIC, name)) return GENERIC[name] as Schema;
  const tag =
    isGlobal && typeof document !== 'undefined' && DOM_TAGS.find((it) => document.createElement(it) instanceof Class);
  if (tag) return { kind: 'dom-element', tag, name };

  // Arguments could send one of the platform's classes, such as WebSocket, to the network.
  const lists = (isGlobal ? [[]] : ARGUMENT_LISTS).map((list) => list.slice(0, Math.max(Class.length, 1)));
  const of = `new ${/^[A-Za-z_$][\w$]*$/.test(name) ? name : 'Class'}(...$0)` as const;
  const construct = (args: unknown): unknown => Reflect.construct(Class, args as unknown[]);
  const maker: Maker = { make: construct, isHook: false, imports: [] };
  const made = (list: Value[]): Value => ({ kind: 'instance', of, args: [arrayOf(list)], maker });
  const accepts = (value: unknown): boolean => value instanceof Class;
  const taken = lists.filter((list) => accepts(buildValue(made(list)))).slice(0, Class.length > 0 ? undefined : 1);
  if (taken.length > 0) {
    const tuples = taken.map((list): Schema => ({ kind: 'tuple', items: list.map(typeOf), required: list.length }));
    const inner: Schema = { kind: 'call', of, maker, args: [unionOf(tuples)] };
    return {
      kind: 'checked',
      inner,
      accepts,
      accepted: [...distinct(taken.map(made))],
      rejected: [],
      name,
      guess: true,
    };
  }

  const make = () => Object.create(Class.prototype as object) as unknown;
  if (isGlobal || !isInstance(make, Class)) {
    return { kind: 'unbuildable', reason: `no instance of ${name || 'its class'} could be made`, name };
  }
  const source = `Object.create(${name || 'Class'}.prototype)`;
  return { kind: 'constant', value: { kind: 'given', make, source }, name, guess: true };
}

/** A constructor may allocate or loop by a number, so it gets no large one. */
function typeOf(argument: Value): Schema {
  if (argument === ONE) return { kind: 'number', minimum: -10_000, maximum: 10_000 };
  return argument === TEXT ? { kind: 'string' } : argument === EMPTY_OBJECT ? ANY_OBJECT : ANY_ARRAY;
}

function isInstance(make: () => unknown, Class: Function): boolean {
  try {
    return make() instanceof Class;
  } catch {
    return false;
  }
}

/** Enough source text for the plain arguments that are tried here. */
function literalSource(value: Value): string {
  if (value.kind === 'primitive') return primitiveSource(value.value);
  if (value.kind === 'array') return `[${value.items.map(literalSource).join(', ')}]`;
  if (value.kind === 'instance') return `new ${value.of}(${value.args.map(literalSource).join(', ')})`;
  if (value.kind === 'element') return `<${value.tag} />`;
  if (value.kind !== 'object') return (value.kind === 'given' && value.source) || '() => {}';
  const entries = value.entries.map(([key, child]) => `${JSON.stringify(key)}: ${literalSource(child)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** Values of the classes and factories that a validator mentions, such as Immutable's collections. */
export function learnInstances(trial: Trial, clues: Clues): Schema {
  const { hints, definitions } = clues;
  const classes = [...hints.classes].filter(
    (Class) => !hints.factories.has(Class) && !/Error$|^Object$/.test(Class.name),
  );
  const ofClasses = classes.map(instancesOf).map((schema) => trial.narrow(schema, examplesOf(schema, definitions)));
  const constants = [...hints.constants].map((it): Value => ({ kind: 'given', make: () => it })).filter(trial.takes);
  const byIdentity = constants.filter(
    (value) => !trial.takes(describeValue(buildValue(value))) || typeof buildValue(value) === 'symbol',
  );

  const seeds = hints.factories.size > 0 ? seedsFrom(clues) : [];
  const products = [...hints.factories].map(([factory, name]) => {
    const dated = examplesOf(ANY_DATE, {})
      .map((date) => product(factory, name, date))
      .filter(trial.takes);
    // Given anything but a date, a date library answers with the present time.
    if (dated.some((value) => Number(Object(buildValue(value)).valueOf?.()) > 0)) return dated;
    return seeds.map((seed) => product(factory, name, seed)).filter(trial.takes);
  });
  const made = interleaved(products.filter(({ length }) => length > 0).slice(0, MAX_FACTORIES)).slice(0, MAX_INSTANCES);
  return unionOf([...ofClasses, ...byIdentity.map(only), guessed(unionOf(made.map(only)))]);
}

function product(factory: AnyFunction, name: string, seed: Value): Value {
  const call = `${name.replace(/^_/, '')}(${literalSource(seed)})`;
  let makesFactories = false;
  const make = () => {
    const made = factory(buildValue(seed));
    // Such as Immutable's `Record`, which makes a class from its defaults.
    makesFactories = typeof made === 'function';
    return makesFactories ? (made as AnyFunction)() : made;
  };
  return {
    kind: 'given',
    make,
    get source() {
      return makesFactories ? `${call}()` : call;
    },
  };
}

function seedsFrom({ hints, parts: builtIn, definitions, shapeOf, read }: Clues): Value[] {
  const shapes = [...hints.dictionaries].flatMap((it) => examplesOf(shapeOf(it), definitions).slice(0, 8));
  if (shapes.length > 0 && hints.customParts.size === 0) return shapes;
  const parts = [...[...hints.customParts].slice(0, 2).map(read), ...builtIn];
  const ofParts = interleaved(parts.map((part) => examplesOf(part, definitions).slice(0, 4)));
  const items = ofParts.length > 0 ? ofParts : ['a', 1].map(primitive);
  const lists = items.map((item) => arrayOf([item]));
  const records = items.map((item) => objectOf([['a', item]]));
  const pairs = parts.length > 1 ? items.flatMap((key) => items.map((item) => arrayOf([arrayOf([key, item])]))) : [];
  return [arrayOf([]), EMPTY_OBJECT, arrayOf(items), ...interleaved([lists, records]), ...pairs];
}

/** Elements of the tags and components that a validator mentions, or of a component with a name that it mentions. */
export function learnElements(trial: Trial, { hints, propsFor }: Clues): Schema {
  if (!hints.words.has('type')) return NEVER;
  const elementOf = (type: unknown, props: Value): Value => ({
    kind: 'given',
    make: () => createElement(type as ElementType, buildValue(props) as Props),
  });
  const anyComponent = elementOf(() => null, EMPTY_OBJECT);
  if (trial.takes(anyComponent)) return guessed(only(anyComponent));
  const own = [...hints.components].filter((type) => trial.takes(elementOf(type, EMPTY_OBJECT)));
  const tags = DOM_TAGS.concat('option', 'tr', 'td', 'label', 'svg', 'h1', 'h2', 'h3')
    .filter((tag) => hints.strings.has(tag))
    .map((tag): Value => ({ kind: 'element', tag, children: [] }))
    .filter(trial.takes);
  const names = [...hints.strings, ...hints.patterns.flatMap(matching)].filter((name) => /^[A-Z]\w*$/.test(name));
  const standIns = names.map((displayName) => Object.assign(() => null, { displayName }));
  const named = own.length > 0 ? [] : standIns.map((type) => elementOf(type, EMPTY_OBJECT));
  const guesses = [...own.map((type) => elementOf(type, propsFor(type))), ...named.filter(trial.takes).slice(0, 3)];
  return unionOf([...tags.map(only), guessed(unionOf(guesses.map(only)))]);
}
