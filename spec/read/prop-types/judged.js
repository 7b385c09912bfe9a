import fc from 'fast-check';
import PropTypes from 'prop-types';
import { isValidElement, version } from 'react';
import { arbitraryFor } from '../../../lib/api/arbitrary';
import { Space } from '../../../lib/schema/space';
import { withPropTypes } from '../../../lib/read/prop-types';
import { layersOf } from '../../../lib/read/prop-types/inspect/layers';
import { untyped } from '../../../lib/read/typescript/unread';
import { buildValue } from '../../../lib/values/build';
import { seededRandom } from '../../../lib/values/random';

export const isReact19 = !version.startsWith('18.');

export function componentWith(propTypes) {
  return Object.assign(() => null, { propTypes });
}

/** What is read from a component that has `propTypes` and nothing else. */
export function modelOf(component) {
  return withPropTypes(untyped('untyped', 'It has no types.'), layersOf(component));
}

function holdsElement(value, depth = 0) {
  if (typeof value !== 'object' || value === null || depth > 12) return false;
  return isValidElement(value) || Object.values(value).some((part) => holdsElement(part, depth + 1));
}

/** What the real `checkPropTypes` logs. */
export function complaints(propTypes, props) {
  const logged = [];
  const { error } = console;
  console.error = (message) => logged.push(message);
  try {
    PropTypes.resetWarningCache();
    PropTypes.checkPropTypes(propTypes, props, 'prop', 'Subject');
  } finally {
    console.error = error;
  }
  return logged.filter((message) => /Failed \w+ type|type specification/.test(message));
}

/** prop-types 15.8 rejects React 19's elements, so props that hold one are judged only on React 18. */
function judgeable(propTypes, props) {
  return Object.fromEntries(Object.entries(propTypes).filter(([name]) => !(isReact19 && holdsElement(props[name]))));
}

/** Seeded samples, and the values met on a few ways down while shrinking. */
export function draw(model, input, count, shrunk = 2) {
  const arbitrary = arbitraryFor(new Space(model), input);
  const random = seededRandom(7);
  const drawn = Array.from({ length: count }, () => arbitrary.generate(random, undefined));
  const shrinks = drawn.slice(0, shrunk).flatMap((start) => {
    const met = [];
    for (let step = 0, at = start; at && step < 3; step++) {
      const simpler = [...arbitrary.shrink(at.value, at.context).take(5)];
      met.push(...simpler);
      at = simpler.at(-1);
    }
    return met;
  });
  const build = (values) => values.map(({ value }) => buildValue(value));
  return { samples: build(drawn), shrinks: build(shrinks) };
}

/** Has `checkPropTypes` judge valid and invalid samples with their shrinks, and returns the samples. */
export function judged(propTypes, { model = modelOf(componentWith(propTypes)), count = 100, hasInvalid = true } = {}) {
  const ordinary = draw(model, 'ordinary', count);
  const extreme = draw(model, 'extreme', 3, 1);
  for (const props of [ordinary, extreme].flatMap(({ samples, shrinks }) => [...samples, ...shrinks])) {
    const [complaint] = complaints(judgeable(propTypes, props), props);
    if (complaint) throw new Error(`Called valid: ${fc.stringify(props)}\n${complaint}`);
  }
  const invalid = hasInvalid ? draw(model, 'invalid', Math.ceil(count / 6), 1) : { samples: [], shrinks: [] };
  for (const props of [...invalid.samples, ...invalid.shrinks]) {
    if (complaints(propTypes, props).length === 0) throw new Error(`Called invalid: ${fc.stringify(props)}`);
  }
  return { valid: ordinary.samples, invalid: invalid.samples, notes: model.notes };
}

/** The same for one validator, with the values that it was given. */
export function judgedValues(validator, { name = 'value', ...options } = {}) {
  const { valid, invalid, notes } = judged({ [name]: validator }, options);
  return { valid: valid.map((props) => props[name]), invalid: invalid.map((props) => props[name]), notes };
}

export function kindOf(value) {
  if (value === null) return 'null';
  if (typeof value !== 'object') return typeof value;
  if (Array.isArray(value)) return 'array';
  if (value.$$typeof) return isValidElement(value) ? 'element' : 'component';
  const name = value.constructor?.name;
  return typeof name === 'string' && name !== 'Object' ? name : 'object';
}

/** The kinds of value that are there, apart from `null` and `undefined`, in alphabetical order. */
export function kindsIn(values) {
  return [...new Set(values.filter((value) => value != null).map(kindOf))].toSorted().join(' ');
}
