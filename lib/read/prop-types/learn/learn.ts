import { dateAt } from '../../../schema/kinds/built-ins';
import type { Schema } from '../../../schema/schema';
import { objectOf, primitive, type Value } from '../../../values/value';
import { type Clues, EMPTY_OBJECT } from './clues';
import { ELEMENT, examplesOf, filled, FUNCTION, SYMBOL } from './examples';
import { learnElements, learnInstances } from './instances';
import { learnArrays, learnObjects } from './containers';
import { learnBooleans, learnNumbers, learnStrings, type Learnt } from './primitives';
import { attempt } from './search-inside';
import {
  ANY_ARRAY,
  ANY_DATE,
  ANY_FUNCTION,
  ANY_OBJECT,
  coreOf,
  FUNCTION_COMPONENT,
  guessed,
  membersOf,
  NEVER,
  only,
  SOMETHING,
  TAGS,
  unionOf,
} from '../shapes';
import type { Trial } from '../validate/trial';

const MAX_DEPTH = 3;
const COMPONENT: Value = { kind: 'component' };
const FUNCTIONS_WITH_PARAMETERS = ['a', 'a, b', 'a, b, c'].map((parameters, index): Value => ({
  kind: 'given',
  make: () => Object.defineProperty(() => {}, 'length', { value: index + 1 }),
  source: `(${parameters}) => {}`,
}));

/**
 * The values, other than `null` and `undefined`, that a custom validator is meant to accept. That is often fewer than
 * it does accept: `value > 120` lets any object through, but only numbers are meant.
 */
export function learn(trial: Trial, clues: Clues, depth = 0, isItem = false): Schema {
  const strings = learnStrings(trial, clues);
  const numbers = learnNumbers(trial, clues);
  const coerced = coercedTypes(trial, strings, numbers);
  if (coerced) return coerced;

  const primitives = [strings, numbers, learnBooleans(trial)];
  const learnPart = (place: Trial) => (depth < MAX_DEPTH ? learn(place, clues, depth + 1) : NEVER);
  const learnItem = (place: Trial) => (depth < MAX_DEPTH ? learn(place, clues, depth + 1, true) : NEVER);
  const shapes = mentionedShapes(trial, clues);
  const sequence = stringOrArray(trial, clues, strings, () => learnArrays(trial, clues, learnItem));
  if (sequence) return sequence;
  const takesOddities = [SYMBOL, FUNCTION].every(trial.takes);
  // `React.Children` passes over what it cannot render.
  const isChildren = takesOddities && clues.hints.words.has('Children');
  if (takesOddities && !isChildren && trial.accepts(true)) {
    if (shapes.length > 0) return unionOf(shapes);
    return ofAnyType(
      primitives,
      learnObjects(trial, clues, learnPart),
      () => learnArrays(trial, clues, learnItem),
      trial,
    );
  }
  if (isElementType(trial, strings))
    return unionOf([...TAGS, trial.takes(COMPONENT) ? { kind: 'component' } : FUNCTION_COMPONENT]);

  const takesObjects = [EMPTY_OBJECT, objectOf([['a', primitive('a')]])].some(trial.takes);
  const members = [...shapes, ...mentionedParts(trial, clues)];
  const has = (...kinds: Schema['kind'][]) => members.some((member) => kinds.includes(coreOf(member).kind));
  if (!isChildren && !has('function')) members.push(functionsIn(trial, clues));
  if (!isChildren && trial.takes(SYMBOL)) members.push({ kind: 'symbol' });
  if (clues.hints.words.has('BigInt') || clues.hints.strings.has('bigint')) {
    members.push(trial.narrow({ kind: 'bigint' }, [0n, 1n, -1n].map(primitive)));
  }
  const special = takesObjects ? NEVER : specialObjects(trial, clues, has);
  members.push(special);
  if (!has('object') && special === NEVER && !readsOnlyMethods(trial))
    members.push(learnObjects(trial, clues, learnPart));
  const isTypeofObject =
    takesObjects && !readsOnlyMethods(trial) && !['isArray', 'Array'].some((it) => clues.hints.words.has(it));
  const isFound = primitives.some(({ example }) => example) || members.some((member) => member !== NEVER);
  // Where an item can be something else, arrays of arrays pass only because the validator flattens them.
  if (!has('array', 'tuple') && !isTypeofObject && !trial.isSpent && !(isItem && isFound)) {
    const items = membersOf(special, clues.definitions).flatMap((member) =>
      member.kind === 'constant' ? [member.value] : [],
    );
    members.push(learnArrays(trial, { ...clues, fillers: [...items, ...clues.fillers] }, learnItem));
  }

  // Behind `if (value && …)`, every falsy value passes without being meant.
  const isGuarded = ['', 0, false].every(trial.accepts) && (isFound || members.at(-1) !== NEVER);
  return unionOf([
    ...primitives.filter(({ example }) => example || !isGuarded).map(({ schema }) => schema),
    ...members,
  ]);
}

/** Where a validator converts what it is given, the conversion tells which type it expects. */
function coercedTypes(trial: Trial, strings: Learnt, numbers: Learnt): Schema | undefined {
  const conversionOf = ({ example }: Learnt): string | undefined => {
    let wanted: string | undefined;
    const convertible = { [Symbol.toPrimitive]: (hint: string) => ((wanted ??= hint), example) };
    return example !== undefined && trial.accepts(convertible) ? wanted : undefined;
  };
  const [ofString, ofNumber] = [conversionOf(strings), conversionOf(numbers)];
  if (!ofString && !ofNumber) return undefined;
  const meant = [ofString !== 'number' && strings, ofNumber !== 'string' && numbers];
  const schema = unionOf(
    meant.flatMap((learnt) =>
      learnt && (learnt.example || !(strings.example || numbers.example)) ? [learnt.schema] : [],
    ),
  );
  return schema === NEVER ? undefined : schema;
}

/** Where a validator uses only what strings and arrays share, such as `length`, the prop's name settles which is meant. */
function stringOrArray(trial: Trial, { name }: Clues, strings: Learnt, arrays: () => Schema): Schema | undefined {
  const { keys } = attempt(trial, EMPTY_OBJECT).reads;
  if (!strings.example || keys.length === 0 || !keys.every((key) => key in Object('') && key in [])) return undefined;
  if (!/([^su]s|list|data|children)$/i.test(name)) return strings.schema;
  const schema = arrays();
  return schema === NEVER ? undefined : schema;
}

/** A validator that checks no type means those types whose values it tells apart. If that is unclear, it is a guess. */
function ofAnyType(primitives: Learnt[], objects: Schema, arrays: () => Schema, trial: Trial): Schema {
  if (objects.kind === 'checked' && !readsOnlyMethods(trial)) return objects;
  const meant = [...primitives.filter(({ isChoosy }) => isChoosy).map(({ schema }) => schema), arrays()].filter(
    (schema) => schema !== ANY_ARRAY && schema !== NEVER,
  );
  return meant.length > 1 ? guessed(unionOf(meant)) : (meant[0] ?? SOMETHING);
}

/** It was written for a string, array or date, which an object with the same keys would only imitate. */
function readsOnlyMethods(trial: Trial): boolean {
  const { keys } = attempt(trial, EMPTY_OBJECT).reads;
  const isBorrowed = (key: string) =>
    /^\d+$/.test(key) || ['', [], 0, new Date(0)].some((sample) => key in Object(sample));
  return keys.length > 0 && keys.every(isBorrowed);
}

function functionsIn(trial: Trial, { hints }: Clues): Schema {
  if (trial.takes(FUNCTION)) return ANY_FUNCTION;
  const candidates = hints.strings.has('function') ? FUNCTIONS_WITH_PARAMETERS : [];
  return guessed(unionOf(candidates.filter(trial.takes).map(only)));
}

function isElementType(trial: Trial, strings: Learnt): boolean {
  if (!strings.example || strings.isChoosy || trial.takes(EMPTY_OBJECT) || trial.accepts(1)) return false;
  return trial.takes(COMPONENT) || (trial.takes(FUNCTION) && /element ?type/i.test(trial.complaint(1) ?? ''));
}

/** The objects of validators whose keys it reads from the value, each alone or else all as one. */
function mentionedShapes(trial: Trial, { hints, definitions, shapeOf }: Clues): Schema[] {
  if (hints.dictionaries.size === 0) return [];
  const { keys } = attempt(trial, EMPTY_OBJECT).reads;
  const dictionaries = [...hints.dictionaries];
  const used = dictionaries.filter((dictionary) => keys.some((key) => Object.hasOwn(dictionary, key)));
  if (used.length === 0) return [];
  const narrowed = (dictionary: Record<string, unknown>) => {
    const shape = shapeOf(dictionary);
    return trial.narrow(shape, examplesOf(shape, definitions));
  };
  const shapes = dictionaries.map(narrowed).filter((shape) => shape !== NEVER);
  return shapes.length > 0 ? shapes : [narrowed(Object.assign({}, ...dictionaries))].filter((shape) => shape !== NEVER);
}

/** What is left of the built-in validators that it mentions, where they say more than trying values could. */
function mentionedParts(trial: Trial, { parts, definitions, lengths }: Clues): Schema[] {
  const isTelling = (member: Schema) =>
    member !== ANY_ARRAY &&
    member !== ANY_OBJECT &&
    !['string', 'number', 'boolean', 'literal', 'undefined', 'symbol', 'open', 'unbuildable'].includes(
      coreOf(member).kind,
    );
  const members = new Set(parts.flatMap((part) => membersOf(part, definitions)).filter(isTelling));
  return [...members].flatMap((member) => {
    const examples = examplesOf(member, definitions);
    const items = member.kind === 'array' ? examplesOf(member.item, definitions, 1) : [];
    if (items.length > 0)
      examples.push(...lengths.flatMap((length) => [filled(items, length), filled(items.slice(0, 1), length)]));
    const narrowed = trial.narrow(member, examples);
    const isOnlyEmpty =
      narrowed.kind === 'checked' &&
      member.kind === 'array' &&
      !narrowed.accepted.some((it) => it.kind === 'array' && it.items.length > 0);
    return narrowed === NEVER || isOnlyEmpty ? [] : [narrowed];
  });
}

/** For a validator that rejects `{}`: the objects that are no plain data. */
function specialObjects(trial: Trial, clues: Clues, has: (...kinds: Schema['kind'][]) => boolean): Schema {
  const { words, numbers } = clues.hints;
  const times = [NaN, ...[...numbers].filter((time) => time > 1e9).flatMap((time) => [time - 1, time, time + 1])];
  const dates = [...examplesOf(ANY_DATE, {}), ...times.map(dateAt)];
  const looksForNodes = words.has('nodeType') && attempt(trial, EMPTY_OBJECT).reads.keys.includes('nodeType');
  const ofDates = has('built-in') ? NEVER : trial.narrow(ANY_DATE, dates);
  const instances = membersOf(learnInstances(trial, clues), {}).filter(
    (it) => ofDates === NEVER || coreOf(it).kind !== 'built-in',
  );
  let elements = NEVER;
  if (!has('element')) elements = trial.takes(ELEMENT) ? { kind: 'element' } : learnElements(trial, clues);
  return unionOf([ofDates, elements, ...instances, looksForNodes ? { kind: 'dom-element', tag: 'div' } : NEVER]);
}
