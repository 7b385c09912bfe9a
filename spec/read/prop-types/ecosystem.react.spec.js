/** @jest-environment jsdom */

import airbnb from 'airbnb-prop-types';
import DocPropTypes, { assignPropTypes } from 'doc-prop-types';
import PropTypes from 'prop-types';
import * as extra from 'prop-types-extra';
import * as older from 'react-prop-types';
import isRequiredIf from 'react-proptype-conditional-require';
import { judged, judgedValues, kindsIn } from './judged';

const { array, bool, func, node, number, oneOf, shape, string } = PropTypes;
const COUNT = 50;

function Tab() {
  return null;
}

/** Each row names an export, and gives a validator made with it, the kinds of value expected, and options. */
function eachAlone(rows) {
  test.each(rows.map(([name, validator, kinds, options = {}]) => [name, validator, kinds, options]))(
    '%s',
    (_name, validator, kinds, options) => {
      const { valid, notes } = judgedValues(validator, { count: COUNT, ...options });
      expect(kindsIn(valid)).toMatch(typeof kinds === 'string' ? new RegExp(`^${kinds}$`) : kinds);
      expect(notes).toEqual([]);
    },
  );
}

/** Each row gives `propTypes`, a summary of a sample, and the summaries that must all show up. */
function eachTogether(rows) {
  test.each(rows)('%s', (_name, propTypes, summarise, expected) => {
    const { valid, notes } = judged(propTypes, { count: 70 });
    expect(new Set(valid.map(summarise))).toEqual(new Set(expected));
    expect(notes).toEqual([]);
  });
}

function coversExports(names, ...tables) {
  test('no export is left out', () => {
    expect(new Set(tables.flat().map(([name]) => name))).toEqual(new Set(names));
  });
}

const truthy = (props) =>
  Object.keys(props)
    .filter((name) => props[name])
    .toSorted()
    .join();
const present = (props) =>
  Object.keys(props)
    .filter((name) => props[name] != null)
    .toSorted()
    .join();

describe('airbnb-prop-types', () => {
  const children = { name: 'children' };
  const alone = [
    ['and', airbnb.and([number, airbnb.nonNegativeInteger]).isRequired, 'number'],
    ['between', airbnb.between({ gt: 0.5, lte: 12 }).isRequired, 'number'],
    ['childrenHavePropXorChildren', airbnb.childrenHavePropXorChildren('icon'), /element/, children],
    ['childrenOf', airbnb.childrenOf(number).isRequired, 'array number', children],
    ['childrenOfType', airbnb.childrenOfType(Tab, 'li').isRequired, 'array element', children],
    [
      'childrenSequenceOf',
      airbnb.childrenSequenceOf({ validator: number }, { validator: string, max: 3 }).isRequired,
      'array',
      children,
    ],
    ['componentWithName', airbnb.componentWithName('Row').isRequired, 'array element'],
    ['componentWithName', airbnb.componentWithName(/^Icon[A-Z]/).isRequired, 'array element'],
    ['elementType', airbnb.elementType(Tab).isRequired, 'element'],
    ['elementType', airbnb.elementType('span').isRequired, 'element'],
    ['empty', airbnb.empty(), /^array \w+/],
    ['explicitNull', airbnb.explicitNull().isRequired, ''],
    ['integer', airbnb.integer().isRequired, 'number'],
    ['keysOf', airbnb.keysOf(oneOf(['top', 'left'])).isRequired, 'object'],
    ['nChildren', airbnb.nChildren(3, node), 'array', children],
    ['nonNegativeInteger', airbnb.nonNegativeInteger.isRequired, 'number'],
    ['nonNegativeNumber', airbnb.nonNegativeNumber().isRequired, 'number'],
    ['numericString', airbnb.numericString().isRequired, 'string'],
    ['object', airbnb.object().isRequired, 'object'],
    ['or', airbnb.or([string, shape({ id: number.isRequired })]).isRequired, 'array object string'],
    ['predicate', airbnb.predicate((value) => value % 7 === 3).isRequired, 'number'],
    ['range', airbnb.range(-3, 400).isRequired, 'number'],
    ['ref', airbnb.ref().isRequired, 'function object'],
    ['restrictedProp', airbnb.restrictedProp(), '', { hasInvalid: false }],
    ['sequenceOf', airbnb.sequenceOf({ validator: number, min: 2 }, { validator: bool }).isRequired, 'array'],
    ['shape', airbnb.shape({ id: number.isRequired, tag: string }).isRequired, 'object'],
    ['stringEndsWith', airbnb.stringEndsWith('.svg').isRequired, 'string'],
    ['stringStartsWith', airbnb.stringStartsWith('#').isRequired, 'string'],
    ['uniqueArray', airbnb.uniqueArray().isRequired, 'array'],
    [
      'uniqueArrayOf',
      airbnb.uniqueArrayOf(shape({ id: number.isRequired }).isRequired, ({ id }) => id).isRequired,
      'array',
    ],
    ['valuesOf', airbnb.valuesOf(number).isRequired, 'object'],
    ['withShape', airbnb.withShape(array, { length: oneOf([2]).isRequired }).isRequired, 'array'],
  ];
  const some = airbnb.booleanSome('a', 'b').isRequired;
  const exclusive = airbnb.mutuallyExclusiveProps(number, 'a', 'b');
  const exclusiveFlag = airbnb.mutuallyExclusiveTrueProps('a', 'b');
  const together = [
    [
      'between',
      { min: number.isRequired, value: airbnb.between({ gt: ({ min }) => min }).isRequired },
      present,
      ['min,value'],
    ],
    ['booleanSome', { a: some, b: some }, truthy, ['a', 'b', 'a,b']],
    ['disallowedIf', { a: airbnb.disallowedIf(string, 'b', number), b: number }, present, ['', 'a', 'b']],
    ['forbidExtraProps', airbnb.forbidExtraProps({ a: string }), present, ['', 'a']],
    ['mutuallyExclusiveProps', { a: exclusive, b: exclusive }, present, ['', 'a', 'b']],
    ['mutuallyExclusiveTrueProps', { a: exclusiveFlag, b: exclusiveFlag }, truthy, ['', 'a', 'b']],
    ['requiredBy', { a: bool, b: airbnb.requiredBy('a', func) }, truthy, ['', 'b', 'a,b']],
  ];
  eachAlone(alone);
  eachTogether(together);
  coversExports(Object.keys(airbnb), alone, together);
});

describe.each([
  ['prop-types-extra', extra, 'component string'],
  ['react-prop-types', older, 'function string'],
])('%s', (_name, types, elementTypes) => {
  const short = (props, name) => (props[name].length > 4 ? new Error('too long') : null);
  const alone = [
    ['all', types.all(string, short).isRequired, 'string'],
    ['componentOrElement', types.componentOrElement.isRequired, 'HTMLDivElement'],
    ['deprecated', types.deprecated(oneOf([1, 'one']), 'Use another'), 'number string'],
    ['elementType', types.elementType.isRequired, elementTypes],
    ['isRequiredForA11y', types.isRequiredForA11y(PropTypes.oneOfType([string, number])), 'number string'],
  ];
  eachAlone(alone);
  coversExports(
    Object.keys(types).filter((name) => name !== 'default' && name !== '__esModule'),
    alone,
  );
});

describe('react-proptype-conditional-require', () => {
  eachTogether([
    ['a condition', { a: bool, b: isRequiredIf(func.isRequired, ({ a }) => a) }, truthy, ['b', 'a,b']],
    [
      'an optional type',
      { a: bool, b: isRequiredIf(func, ({ a }) => a) },
      (props) => `${Boolean(props.a)} ${'b' in props}`,
      ['false false', 'false true', 'true true'],
    ],
  ]);
});

describe('@mui/utils', () => {
  const mui = new Proxy({}, { get: (_target, name) => require(`@mui/utils/${name}`).default });
  const notEmpty = (props, name) => (props[name] === '' ? new Error('empty') : null);
  eachAlone([
    ['chainPropTypes', mui.chainPropTypes(string.isRequired, notEmpty), 'string'],
    ['deprecatedPropType', mui.deprecatedPropType(string, 'Use another.'), '', { hasInvalid: false }],
    ['elementAcceptingRef', mui.elementAcceptingRef.isRequired, 'element'],
    ['elementTypeAcceptingRef', mui.elementTypeAcceptingRef, 'component string'],
    ['HTMLElementType', mui.HTMLElementType, 'HTMLDivElement', { hasInvalid: false }],
    ['integerPropType', mui.integerPropType.isRequired, 'number'],
    ['refType', mui.refType.isRequired, 'function object'],
    ['unsupportedProp', mui.unsupportedProp, '', { hasInvalid: false }],
  ]);
  const requireProp = mui.requirePropFactory('Grid', { propTypes: { a: bool, b: func } });
  eachTogether([
    ['exactProp', mui.exactProp({ a: string }), present, ['', 'a']],
    ['requirePropFactory', { a: bool, b: requireProp('a') }, truthy, ['', 'a', 'a,b']],
  ]);
});

test('doc-prop-types', () => {
  const { propTypes } = assignPropTypes(() => null, {
    pet: DocPropTypes.shape({ species: DocPropTypes.oneOf(['dog', 'cat']).isRequired }).isRequired,
    ids: DocPropTypes.arrayOf(DocPropTypes.oneOfType([DocPropTypes.string, DocPropTypes.number])),
    age: DocPropTypes.custom((props, name) => (props[name] >= 18 ? null : new Error('too young'))),
  });
  const { valid } = judged(propTypes);
  expect(new Set(valid.map(({ pet }) => pet.species))).toEqual(new Set(['dog', 'cat']));
  expect(kindsIn(valid.flatMap(({ ids }) => ids))).toBe('number string');
  expect(valid.map(({ age }) => age)).toContain(18);
});
