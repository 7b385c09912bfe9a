import createReactClass from 'create-react-class';
import PropTypes from 'prop-types';
import { Component, forwardRef, memo } from 'react';
import { complaints, componentWith, draw, isReact19, judged, judgedValues, kindsIn, modelOf } from './judged';

const {
  any,
  array,
  arrayOf,
  bool,
  exact,
  func,
  instanceOf,
  number,
  object,
  objectOf,
  oneOf,
  oneOfType,
  shape,
  string,
} = PropTypes;

class Money {
  constructor(cents) {
    if (typeof cents !== 'number') throw new TypeError('cents must be a number');
    this.cents = cents;
  }
}

describe('each validator of prop-types', () => {
  test.each([
    ['array', array, 'array'],
    ['bigint', PropTypes.bigint, 'bigint'],
    ['bool', bool, 'boolean'],
    ['func', func, 'function'],
    ['number', number, 'number'],
    ['object', object, 'object'],
    ['string', string, 'string'],
    ['symbol', PropTypes.symbol, 'symbol'],
    ['node', PropTypes.node, 'array boolean element number string'],
    ['element', PropTypes.element, 'element'],
    ['elementType', PropTypes.elementType, 'component string'],
    ['instanceOf(Date)', instanceOf(Date), 'Date'],
    ['instanceOf(Map)', instanceOf(Map), 'Map'],
    ['instanceOf(Money)', instanceOf(Money), 'Money'],
    ['oneOf', oneOf(['a', 2, true]), 'boolean number string'],
    ['oneOfType', oneOfType([string, arrayOf(number), shape({ a: bool })]), 'array object string'],
    ['arrayOf', arrayOf(string.isRequired), 'array'],
    ['objectOf', objectOf(number), 'object'],
    ['shape', shape({ a: string.isRequired, b: number }), 'object'],
    ['exact', exact({ a: string.isRequired, b: number }), 'object'],
  ])('%s', (_name, validator, kinds) => {
    const { valid, notes } = judgedValues(validator.isRequired);
    expect(kindsIn(valid)).toBe(kinds);
    expect(notes).toEqual([]);
  });

  test('any', () => {
    expect(kindsIn(judgedValues(any.isRequired).valid)).toMatch(/array.*number object string/);
  });
});

test('optional means absent, undefined and null', () => {
  const { valid } = judged({ label: string });
  expect(valid).toContainEqual({ label: null });
  expect(valid.some((props) => !('label' in props))).toBe(true);
  expect(valid.some((props) => 'label' in props && props.label === undefined)).toBe(true);
});

test('every member of oneOf shows up, objects and symbols by identity', () => {
  const members = ['s', 0, NaN, false, { id: 1 }, Symbol('mode'), Money];
  const { valid } = judgedValues(oneOf(members).isRequired);
  expect(members.filter((member) => !valid.includes(member))).toEqual([]);
});

test('a class that refuses every argument still gets an instance', () => {
  class Sealed {
    constructor() {
      throw new Error('use Sealed.open()');
    }
  }
  expect(kindsIn(judgedValues(instanceOf(Sealed).isRequired).valid)).toBe('Sealed');
});

test('nesting has no limit', () => {
  const leaf = oneOfType([oneOf(['deep']), exact({ n: number.isRequired })]).isRequired;
  const { valid } = judgedValues(
    arrayOf(shape({ rows: objectOf(arrayOf(shape({ leaf }).isRequired).isRequired).isRequired }).isRequired).isRequired,
  );
  const leaves = valid.flat().flatMap(({ rows }) => Object.values(rows).flat());
  expect(kindsIn(leaves.map((it) => it.leaf))).toBe('object string');
});

describe('recursive shapes', () => {
  const depthOf = (tree) => (tree ? 1 + Math.max(0, ...(tree.kids ?? []).map(depthOf)) : 0);
  const lazy =
    (get) =>
    (...args) =>
      get()(...args);
  const mutated = { name: string.isRequired };
  mutated.kids = arrayOf(shape(mutated));
  const viaLazy = shape({ name: string.isRequired, kids: arrayOf(lazy(() => viaLazy)) });
  const viaApply = shape({
    name: string.isRequired,
    kids: arrayOf(function () {
      return viaApply.apply(this, arguments);
    }),
  });
  const afresh = () => shape({ name: string.isRequired, kids: arrayOf(lazy(afresh)) });

  test.each([
    ['a mutated object', shape(mutated)],
    ['a lazy validator', viaLazy],
    ['apply', viaApply],
    ['a new validator at each level', afresh()],
  ])('through %s', (_name, validator) => {
    const { valid, notes } = judgedValues(validator.isRequired, { count: 30 });
    expect(Math.max(...valid.map(depthOf))).toBeGreaterThanOrEqual(3);
    expect(notes).toEqual([]);
  });
});

describe('kinds of component', () => {
  const shared = { id: number.isRequired };
  const propTypes = { ...shared, size: oneOf(['s', 'l']) };
  const plain = () => Object.assign(() => null, { propTypes });

  test.each([
    ['one with getClass()', Object.assign(() => null, { getClass: plain })],
    ['memo around a function', memo(plain())],
    [
      'a higher-order component that exposes its WrappedComponent',
      Object.assign(() => null, { WrappedComponent: plain() }),
    ],
    ['one that calls it DecoratedComponent', Object.assign(() => null, { DecoratedComponent: memo(plain()) })],
    [
      'memo with its own',
      Object.assign(
        memo(() => null),
        { propTypes },
      ),
    ],
    ['memo with both', Object.assign(memo(componentWith(shared)), { propTypes: { size: propTypes.size } })],
    [
      'forwardRef in memo',
      memo(
        Object.assign(
          forwardRef(() => null),
          { propTypes },
        ),
      ),
    ],
    [
      'a class',
      class extends Component {
        static propTypes = propTypes;
      },
    ],
    [
      'create-react-class',
      createReactClass({ mixins: [{ propTypes: shared }], propTypes: { size: propTypes.size }, render: () => null }),
    ],
  ])('%s', (_name, component) => {
    const { valid } = judged(propTypes, { model: modelOf(component), count: 80 });
    expect(new Set(valid.map(({ size }) => size))).toEqual(new Set(['s', 'l', null, undefined]));
  });
});

describe('defaults', () => {
  const statics = { propTypes: { size: number.isRequired }, defaultProps: { size: 3 } };
  const sizesOf = (component) => draw(modelOf(component), 'ordinary', 40).samples.map(({ size }) => size);

  test("a class's let a required prop be left out, but not be null", () => {
    const sizes = sizesOf(Object.assign(class extends Component {}, statics));
    expect(sizes).toContain(undefined);
    expect(sizes).not.toContain(null);
  });

  test("a function's count only where the installed React applies them", () => {
    expect(sizesOf(Object.assign(() => null, statics)).includes(undefined)).toBe(!isReact19);
  });

  test('are what a validator sees of a missing sibling', () => {
    class Range extends Component {
      static defaultProps = { max: 5 };
      static propTypes = { max: number, value: (props) => (props.value <= props.max ? null : new Error('too large')) };
    }
    const { rejects } = modelOf(Range);
    expect([rejects({ value: 5 }), rejects({ value: 6 })]).toEqual([[], ['value']]);
  });
});

test('what func returns and what object, array and an instance hold is a guess', () => {
  const { root } = modelOf(
    componentWith({ f: func.isRequired, a: array.isRequired, o: object.isRequired, m: instanceOf(Money).isRequired }),
  );
  const [f, a, o, m] = root.fields.map(({ schema }) => schema);
  expect([f.guess, a.guess]).toEqual([undefined, undefined]);
  expect([f.returns.guess, a.item.guess, o.guess, m.guess]).toEqual([true, true, true, true]);
});

test('a render prop returns only what React can render, and a handler no content', () => {
  const { valid } = judged({ renderRow: oneOfType([func]).isRequired, onPick: func.isRequired });
  expect(kindsIn(valid.map(({ renderRow }) => renderRow()))).not.toMatch(/object|function|Date/);
  expect(kindsIn(valid.map(({ renderRow }) => renderRow()))).toMatch(/element|string/);
  expect(kindsIn(valid.map(({ onPick }) => onPick()))).toMatch(/^(boolean)?$/);
});

describe('notes', () => {
  test.each([
    ['a misspelt validator', PropTypes.function],
    ['a validator that was not called', shape],
    ['either one inside a shape', shape({ a: PropTypes.boolean })],
  ])('%s', (_name, broken) => {
    const model = modelOf(componentWith({ broken, fine: number.isRequired }));
    expect(model.notes).toEqual([
      { code: 'invalid-prop-type', prop: 'broken', message: expect.stringContaining('props: { broken') },
    ]);
    expect(kindsIn(draw(model, 'ordinary', 10).samples.map(({ fine }) => fine))).toBe('number');
  });

  test('production and stripped propTypes', () => {
    const production = require('prop-types/factoryWithThrowingShims')();
    for (const propTypes of [{ a: production.string.isRequired, b: production.shape({}) }, {}]) {
      const model = modelOf(componentWith(propTypes));
      expect(model.notes.map(({ code }) => code)).toEqual(['stripped-prop-types']);
      expect(model.rejects).toBeUndefined();
    }
  });
});

test('a minified copy of prop-types is read like any other', () => {
  const { buildSync } = require('esbuild');
  const [{ text }] = buildSync({
    entryPoints: [require.resolve('prop-types')],
    bundle: true,
    minify: true,
    write: false,
    format: 'cjs',
    define: { 'process.env.NODE_ENV': '"development"' },
  }).outputFiles;
  const module = {};
  new Function('module', text)(module);
  const describeWith = (types) => ({
    a: types.oneOfType([types.oneOf(['x', 1]), types.arrayOf(types.exact({ n: types.node.isRequired }))]),
    b: types.objectOf(types.shape({ d: types.instanceOf(Date), e: types.element, t: types.elementType, z: types.any }))
      .isRequired,
  });
  expect(modelOf(componentWith(describeWith(module.exports))).root).toEqual(
    modelOf(componentWith(describeWith(PropTypes))).root,
  );
});

test('reading leaves no trace', () => {
  const before = [
    Function.prototype.bind,
    console.error,
    Error.stackTraceLimit,
    Reflect.ownKeys(globalThis),
    { ...PropTypes },
  ];
  const propTypes = {
    a: (...args) => string.isRequired(...args),
    b: () => {
      throw new Error('never');
    },
  };
  modelOf(componentWith(propTypes));
  expect([
    Function.prototype.bind,
    console.error,
    Error.stackTraceLimit,
    Reflect.ownKeys(globalThis),
    { ...PropTypes },
  ]).toEqual(before);
  expect(complaints(propTypes, {})).toHaveLength(2);
});
