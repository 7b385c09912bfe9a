import PropTypes from 'prop-types';
import { Component, memo, type ReactNode } from 'react';
import { generateProps, init } from '../../lib/api/generate-props/generate-props';
import { complaints } from '../read/prop-types/judged';

/** The real package patches prop-types for good, so it gets a copy of its own. */
let real: any;
let patched: typeof PropTypes;
jest.isolateModules(() => {
  real = require('react-generate-props');
  patched = require('prop-types');
  real.init();
});

class Money {
  cents = 0;
}

function everyKind(types: typeof PropTypes, mark: (validator: any) => any): Record<string, any> {
  const inner = { id: types.number.isRequired, tag: types.string };
  const validators = {
    any: types.any,
    array: types.array,
    bool: types.bool,
    func: types.func,
    node: types.node,
    number: types.number,
    object: types.object,
    string: types.string,
    symbol: types.symbol,
    money: types.instanceOf(Money),
    size: types.oneOf(['s', 'l']),
    either: types.oneOfType([types.number, types.string]),
    eitherShape: types.oneOfType([types.shape(inner), types.string]),
    names: types.arrayOf(types.string.isRequired),
    maybeNames: types.arrayOf(types.string),
    rows: types.arrayOf(types.shape(inner).isRequired),
    counts: types.objectOf(types.number.isRequired),
    maybeCounts: types.objectOf(types.number),
    shape: types.shape({ deep: types.exact(inner).isRequired, flag: types.bool }),
  };
  return Object.fromEntries(Object.entries(validators).map(([name, validator]) => [name, mark(validator)]));
}

/** Functions and symbols are fresh on each call, so they are compared by what they give and say. */
function comparable(value: any): unknown {
  if (typeof value === 'function') return `returns ${value()}`;
  if (typeof value === 'symbol') return String(value);
  if (Array.isArray(value)) return value.map(comparable);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, comparable(part)]));
}

describe('beside react-generate-props', () => {
  const mixed = (types: typeof PropTypes) => ({
    ...everyKind(types, (validator) => validator.isRequired),
    ...Object.fromEntries(
      Object.entries(everyKind(types, (validator) => validator)).map(([name, it]) => [`${name}?`, it]),
    ),
  });
  const generators = {
    bool: () => false,
    string: (name: string) => `my ${name}`,
    oneOf: (_name: string, values: unknown[]) => values.at(-1),
    instanceOf: (_name: string, Class: typeof Money) => Object.assign(new Class(), { cents: 5 }),
    exact: (_name: string, keys: object) => Object.keys(keys),
  };
  const subjects: [string, (types: typeof PropTypes) => object][] = [
    ['an object of validators', mixed],
    ['{ propTypes }', (types) => ({ propTypes: mixed(types) })],
    ['a function', (types) => Object.assign(() => null, { propTypes: mixed(types) })],
    [
      'a class',
      (types) =>
        class extends Component {
          static propTypes = mixed(types);
        },
    ],
    ['one shape', (types) => types.shape(mixed(types)).isRequired],
    ['{ propTypes: one shape }', (types) => ({ propTypes: types.shape(mixed(types)).isRequired })],
  ];

  describe.each([
    undefined,
    { optional: true },
    { required: false, optional: true },
    { required: false },
    { optional: true, generators },
  ])('with %j', (options) => {
    test.each(subjects)('%s', (_name, subject) => {
      expect(comparable(generateProps(subject(PropTypes), options))).toStrictEqual(
        comparable(real(subject(patched), options)),
      );
    });
  });

  test.each(Object.keys(everyKind(PropTypes, (it) => it)))('a single validator: %s', (name) => {
    for (const mark of [(it: any) => it.isRequired, (it: any) => it]) {
      expect(comparable(generateProps(everyKind(PropTypes, mark)[name]))).toStrictEqual(
        comparable(real(everyKind(patched, mark)[name])),
      );
    }
  });

  test('an element is a div, where the real package throws on React 19', () => {
    expect(generateProps({ icon: PropTypes.element.isRequired })).toEqual({ icon: <div /> });
    expect(() => real({ icon: patched.element.isRequired })).toThrow(TypeError);
  });
});

test('init does nothing', () => {
  const before = { ...PropTypes };
  expect([init(), generateProps.init()]).toEqual([undefined, undefined]);
  expect({ ...PropTypes }).toEqual(before);
});

describe('beyond it', () => {
  const check = (test: (value: any, props: any) => boolean) => (props: any, name: string) =>
    test(props[name], props) ? null : new Error(`${name} is wrong`);

  test('custom validators get values that they accept, the same each time', () => {
    const propTypes = {
      age: check((age) => Number.isInteger(age) && age >= 18),
      email: check((text) => /^\S+@\S+\.\w+$/.test(text)),
      nickname: check((text) => typeof text === 'string'),
      optional: check((text) => text === undefined || text === 'x'),
      at: PropTypes.shape({ when: PropTypes.instanceOf(Date).isRequired, tag: PropTypes.elementType.isRequired })
        .isRequired,
    };
    const props = generateProps(propTypes);
    expect(props).toEqual({
      age: 18,
      email: expect.stringContaining('@'),
      nickname: 'nickname',
      at: { when: expect.any(Date), tag: 'div' },
    });
    expect(generateProps(propTypes)).toEqual(props);
  });

  test('rules between props hold', () => {
    const propTypes = {
      options: PropTypes.objectOf(PropTypes.number.isRequired).isRequired,
      selected: check((key, { options }) => key in options),
      isLink: PropTypes.bool.isRequired,
      href: check((href, { isLink }) => !isLink || typeof href === 'string'),
    };
    const props = generateProps(propTypes);
    expect(complaints(propTypes, props)).toEqual([]);
    expect(props).toMatchObject({ options: { key: 1 }, selected: 'key', isLink: true });
  });

  test('props sets what cannot be generated', () => {
    const propTypes = { pin: check(() => false), name: PropTypes.string.isRequired, size: PropTypes.number };
    expect(generateProps(propTypes, { props: { pin: '1', size: 7 } })).toEqual({ pin: '1', name: 'name', size: 7 });
  });

  test('a recursive shape ends', () => {
    const node: any = { name: PropTypes.string.isRequired };
    node.kids = PropTypes.arrayOf(PropTypes.shape(node).isRequired);
    expect(generateProps(PropTypes.shape(node).isRequired, { optional: true })).toEqual({ name: 'name', kids: [] });
  });

  interface CardProps {
    title: string;
    count: number;
    size: 's' | 'l';
    tags: string[];
    owner: { name: string; nick?: string };
    format: (value: number) => string;
    isOpen?: boolean;
    children?: ReactNode;
  }
  const Card = memo((_props: CardProps) => null);

  test('TypeScript types', () => {
    const required = {
      title: 'title',
      count: 1,
      size: 's',
      tags: ['tags'],
      owner: { name: 'name' },
      format: 'returns format',
    };
    expect(comparable(generateProps(Card))).toEqual(required);
    expect(comparable(generateProps(Card, { optional: true }))).toEqual({
      ...required,
      owner: { name: 'name', nick: 'nick' },
      isOpen: true,
      children: 'children',
    });
  });

  test('generators apply to TypeScript types', () => {
    const props = generateProps(Card, {
      generators: { number: (name) => name.length, oneOf: (_name, values) => values.at(-1) },
    });
    expect(props).toMatchObject({ count: 5, size: 'l' });
  });
});

test.each([
  [() => generateProps(undefined as any), /expected a React component/],
  [() => generateProps('Button' as any), /expected a React component/],
  [() => generateProps({}, { optinal: true } as any), /no option "optinal"/],
  [() => generateProps({}, { generators: { string: 'a' as any } }), /generators\.string must be a function/],
  [() => generateProps({ pin: () => new Error('never') }), /required prop "pin".*accepted none.*Pass props/],
])('bad input %# is refused with its cause', (call, message) => {
  expect(call).toThrow(message);
});
