import * as Immutable from 'immutable';
import PropTypes from 'prop-types';
import { judgedValues } from './judged';

const { bool, number, oneOf, shape, string } = PropTypes;

describe('react-immutable-proptypes', () => {
  // Its `iterable` and `shape` call these, which Immutable 3 and 4 have and 5 has only at the top level.
  const { isCollection: isIterable, isIndexed, isKeyed } = Immutable;
  Object.assign(Immutable.Iterable, { isIterable, isIndexed, isKeyed });
  const types = require('react-immutable-proptypes');
  const entry = { id: number.isRequired, tag: string };
  const isFilled = (test) => (value) => test(value) && value.count() > 0;
  const { isCollection, isList, isMap, isOrderedMap, isOrderedSet, isRecord, isSeq, isSet, isStack } = Immutable;
  const rows = [
    ['list', types.list, isList],
    ['map', types.map, isMap],
    ['orderedMap', types.orderedMap, isOrderedMap],
    ['set', types.set, isSet],
    ['orderedSet', types.orderedSet, isOrderedSet],
    ['stack', types.stack, isStack],
    ['seq', types.seq, isSeq],
    ['record', types.record, isRecord],
    ['iterable', types.iterable, isCollection],
    ['iterable', types.iterable.indexed, Immutable.isIndexed],
    ['iterable', types.iterable.keyed, Immutable.isKeyed],
    ['listOf', types.listOf(shape(entry).isRequired), isFilled(isList)],
    ['listOf', types.listOf(types.mapContains(entry).isRequired), isFilled(isList)],
    ['mapOf', types.mapOf(bool.isRequired, number.isRequired), isFilled(isMap)],
    ['orderedMapOf', types.orderedMapOf(number), isFilled(isOrderedMap)],
    ['setOf', types.setOf(oneOf(['x', 'y'])), isFilled(isSet)],
    ['orderedSetOf', types.orderedSetOf(string), isFilled(isOrderedSet)],
    ['stackOf', types.stackOf(number), isFilled(isStack)],
    ['iterableOf', types.iterableOf(bool), isFilled(isCollection)],
    ['recordOf', types.recordOf(entry), isRecord],
    ['shape', types.shape(entry), isFilled(isCollection)],
    ['contains', types.contains(entry), isFilled(isCollection)],
    ['mapContains', types.mapContains({ ...entry, rows: types.listOf(number).isRequired }), isFilled(isMap)],
    ['orderedMapContains', types.orderedMapContains(entry), isFilled(isOrderedMap)],
  ];
  test.each(rows)('%s', (_name, validator, isExpected) => {
    const { valid, notes } = judgedValues(validator.isRequired, { count: 14 });
    expect(valid.some(isExpected)).toBe(true);
    expect(valid.every(Immutable.isImmutable)).toBe(true);
    expect(notes).toEqual([]);
  });

  test('no export is left out', () => {
    expect(new Set(rows.map(([name]) => name))).toEqual(new Set(Object.keys(types)));
  });
});
