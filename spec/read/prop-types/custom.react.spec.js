import PropTypes from 'prop-types';
import { Children, isValidElement } from 'react';
import { componentWith, judged, judgedValues, kindsIn, modelOf } from './judged';

const { arrayOf, bool, func, number, objectOf, oneOf, shape, string } = PropTypes;

const rule = (test) => (props, name) => (test(props[name], props) ? null : new Error(`${name} is wrong`));
const defined = (values) => values.filter((value) => value != null);

describe('strings', () => {
  test('a pattern, which also converts other types', () => {
    const { valid, invalid } = judgedValues(rule((value) => /^[A-Z]{3}-\d{2,4}$/.test(value)));
    expect(kindsIn(valid)).toBe('string');
    expect(new Set(valid).size).toBeGreaterThan(8);
    expect(invalid.some((value) => /^[A-Z]{3}-\d/.test(value))).toBe(true);
  });

  test('an unanchored pattern', () => {
    expect(kindsIn(judgedValues(rule((value) => /matchme/.test(value))).valid)).toBe('string');
  });

  test('an email address, by a pattern in the closure', () => {
    const EMAIL = new RegExp('^[^\\s@]+@[^\\s@]+\\.[a-z]{2,}$', 'i');
    const isEmail = (text) => typeof text === 'string' && EMAIL.test(text);
    expect(new Set(judgedValues(rule(isEmail)).valid).size).toBeGreaterThan(8);
  });

  test('a length, on both sides of both bounds', () => {
    const { valid, invalid } = judgedValues(
      rule((value) => typeof value === 'string' && value.length >= 8 && value.length <= 20),
      { count: 300 },
    );
    expect(valid.map(({ length }) => length)).toEqual(expect.arrayContaining([8, 20]));
    expect(defined(invalid).map(({ length }) => length)).toEqual(expect.arrayContaining([7, 21]));
  });

  test('the keys of an object in the closure', () => {
    const icons = { chevronLeft: '<', chevronRight: '>', rocket: '^' };
    const { valid } = judgedValues(rule((value) => Object.keys(icons).includes(value)));
    expect(new Set(valid)).toEqual(new Set(Object.keys(icons)));
  });

  test('a password with several demands', () => {
    const strong = rule(
      (value) => typeof value === 'string' && value.length >= 12 && /[A-Z]/.test(value) && /\d/.test(value),
    );
    expect(kindsIn(judgedValues(strong).valid)).toBe('string');
  });

  test.each([
    ['a date', (value) => !Number.isNaN(Date.parse(value))],
    ['a URL', (value) => new URL(value).protocol === 'https:'],
    ['a prefix and a suffix', (value) => value.startsWith('img_') && value.endsWith('.webp')],
    ['a guarded check', (value) => !value || (typeof value === 'string' && value.includes('::'))],
  ])('%s', (_name, test) => {
    const { valid } = judgedValues(rule(test));
    expect(kindsIn(valid)).toBe('string');
    expect(valid.some(Boolean)).toBe(true);
  });
});

describe('numbers', () => {
  test('a range reaches its bounds, and its mistakes lie just outside', () => {
    const { valid, invalid } = judgedValues(
      rule((age) => typeof age === 'number' && age >= 0 && age <= 120),
      { count: 180 },
    );
    expect(valid).toEqual(expect.arrayContaining([0, 120]));
    expect(invalid).toEqual(expect.arrayContaining([-1, 121]));
  });

  test('a range that checks no type still means numbers', () => {
    expect(kindsIn(judgedValues(rule((age) => !(age < 0 || age > 120))).valid)).toBe('number');
  });

  test('a computed bound is found', () => {
    const { valid } = judgedValues(rule((value) => Number.isInteger(value) && value > 0 && value < 24 * 60 * 60));
    expect(valid).toEqual(expect.arrayContaining([1, 86_399]));
  });

  test('a narrow range of fractions', () => {
    expect(
      new Set(judgedValues(rule((value) => typeof value === 'number' && value > 0.01 && value < 0.02)).valid).size,
    ).toBeGreaterThan(1);
  });

  test('non-zero', () => {
    const { valid, invalid } = judgedValues(rule((value) => value !== 0));
    expect(kindsIn(valid)).toBe('number');
    expect(invalid).toContain(0);
  });

  test('multiples', () => {
    const { valid } = judgedValues(rule((value) => typeof value === 'number' && value > 0 && value % 15 === 0));
    expect(new Set(valid).size).toBeGreaterThan(2);
  });
});

describe('arrays and objects', () => {
  test.each([
    ['of numbers', (it) => Array.isArray(it) && it.length === 2 && it.every(Number.isFinite), 'number,number'],
    [
      'of mixed types',
      (it) =>
        Array.isArray(it) &&
        it.length === 3 &&
        typeof it[0] === 'string' &&
        typeof it[1] === 'number' &&
        typeof it[2] === 'boolean',
      'string,number,boolean',
    ],
    [
      'in order',
      (it) => Array.isArray(it) && it.length === 2 && it.every(Number.isInteger) && it[0] < it[1],
      'number,number',
    ],
  ])('a tuple %s', (_name, test, types) => {
    const { valid } = judgedValues(rule(test));
    expect(new Set(valid.map((tuple) => tuple.map((item) => typeof item).join()))).toEqual(new Set([types]));
    expect(new Set(valid.map(String)).size).toBeGreaterThan(4);
  });

  test.each([
    ['objects', ({ id, name }) => typeof id === 'number' && typeof name === 'string', 'object'],
    [
      'objects, one key after another',
      (it) => typeof it.id === 'number' && typeof it.name === 'string' && it.on === true,
      'object',
    ],
    ['pairs', (it) => Array.isArray(it) && it.length === 2 && it.every(Number.isFinite), 'array'],
  ])('an array of %s', (_name, test, kinds) => {
    expect(
      kindsIn(
        judgedValues(
          rule((it) => Array.isArray(it) && it.every(test)),
          { count: 20 },
        ).valid.flat(),
      ),
    ).toBe(kinds);
  });

  test("where only a length is checked, the prop's name tells a string from an array", () => {
    const notEmpty = rule((value) => value.length > 0);
    const { valid } = judged({ title: notEmpty, rows: notEmpty });
    expect([kindsIn(valid.map(({ title }) => title)), kindsIn(valid.map(({ rows }) => rows))]).toEqual([
      'string',
      'array',
    ]);
  });

  test('an object with at least one key', () => {
    expect(kindsIn(judgedValues(rule((it) => typeof it === 'object' && Object.keys(it).length > 0)).valid)).toBe(
      'object',
    );
  });

  test('a bounded length', () => {
    const { valid } = judgedValues(
      rule(
        (it) => Array.isArray(it) && it.length > 0 && it.length <= 5 && it.every((item) => typeof item === 'string'),
      ),
    );
    expect(valid.map(({ length }) => length)).toEqual(expect.arrayContaining([1, 5]));
  });

  test('an object that is checked by hand', () => {
    const place = (props, name) => {
      const { label, at, kind } = props[name];
      if (typeof label !== 'string') return new Error('label must be text');
      if (typeof at.lat !== 'number' || Math.abs(at.lat) > 90) return new Error('lat is off the globe');
      return ['city', 'port'].includes(kind) ? null : new Error('unknown kind');
    };
    const { valid } = judgedValues(place, { count: 150 });
    expect(new Set(valid.map(({ kind }) => kind))).toEqual(new Set(['city', 'port']));
    expect(Math.max(...valid.map(({ at }) => Math.abs(at.lat) || 0))).toBe(90);
  });

  test('a validator inside arrayOf and objectOf', () => {
    const even = rule((value) => Number.isInteger(value) && value % 2 === 0);
    expect(kindsIn(judgedValues(arrayOf(even).isRequired).valid.flat())).toBe('number');
    expect(kindsIn(judgedValues(objectOf(even).isRequired).valid.flatMap(Object.values))).toBe('number');
  });

  test('a validator of keys inside objectOf', () => {
    const dataKey = (object, key) =>
      key.startsWith('data-') && typeof object[key] === 'string' ? null : new Error('bad key');
    expect(judgedValues(objectOf(dataKey).isRequired).valid.flatMap(Object.keys).length).toBeGreaterThan(10);
  });

  test('a validator inside arrayOf that compares items', () => {
    const rising = (items, index) =>
      typeof items[index] === 'number' && !(items[index - 1] >= items[index]) ? null : new Error('not rising');
    expect(judgedValues(arrayOf(rising).isRequired).valid.some(({ length }) => length > 1)).toBe(true);
  });

  test('a date in the future of a fixed one', () => {
    const launch = new Date('2031-05-01');
    expect(kindsIn(judgedValues(rule((value) => value instanceof Date && value > launch)).valid)).toBe('Date');
  });

  test('children of one type get its own required props', () => {
    const Tab = Object.assign(() => null, { propTypes: { title: string.isRequired } });
    const tabs = rule(
      (children) =>
        Children.count(children) > 0 &&
        Children.toArray(children).every((child) => isValidElement(child) && child.type === Tab),
    );
    const { valid } = judgedValues(tabs, { name: 'children' });
    expect(kindsIn(valid)).toMatch(/^array.* element$/);
    expect(
      new Set(
        valid
          .flat(9)
          .filter(isValidElement)
          .map(({ props }) => typeof props.title),
      ),
    ).toEqual(new Set(['string']));
  });
});

describe('chains', () => {
  test('a built-in validator, then a rule', () => {
    const positive = (props, name, ...rest) =>
      number.isRequired(props, name, ...rest) ?? (props[name] > 0 ? null : new Error('not positive'));
    const { valid, invalid } = judgedValues(positive);
    expect(kindsIn(valid)).toBe('number');
    expect(invalid).toContain(0);
  });

  test('a chainable validator of its own, with isRequired', () => {
    const check = (isRequired, props, name) => {
      if (props[name] == null) return isRequired ? new Error('required') : null;
      return /^#[0-9a-f]{6}$/.test(props[name]) ? null : new Error('no colour');
    };
    const colour = Object.assign(check.bind(null, false), { isRequired: check.bind(null, true) });
    const { valid } = judged({ optional: colour, required: colour.isRequired });
    expect(valid.map(({ optional }) => optional)).toEqual(expect.arrayContaining([null, undefined]));
    expect(kindsIn(valid.map(({ required }) => required))).toBe('string');
  });

  test('one type by hand and another by a built-in validator', () => {
    const either = (props, name, ...rest) =>
      typeof props[name] === 'string' ? null : shape({ id: number.isRequired }).isRequired(props, name, ...rest);
    expect(kindsIn(judgedValues(either).valid)).toBe('object string');
  });
});

describe('rules between props', () => {
  test('a key of a sibling', () => {
    const { valid } = judged({
      options: objectOf(number.isRequired).isRequired,
      selected: rule((key, { options }) => Object.hasOwn(options, key)),
    });
    expect(kindsIn(valid.map(({ selected }) => selected))).toBe('string');
    expect(new Set(valid.map(({ selected }) => selected)).size).toBeGreaterThan(2);
  });

  test("the id of one of a sibling's items", () => {
    const { valid } = judged({
      active: rule((id, { tabs }) => tabs.some((tab) => tab.id === id)),
      tabs: arrayOf(shape({ id: string.isRequired }).isRequired).isRequired,
    });
    expect(valid.some(({ active, tabs }) => active !== tabs[0].id)).toBe(true);
  });

  test('an index into a sibling', () => {
    const { valid } = judged({
      items: arrayOf(string).isRequired,
      index: rule((at, { items }) => Number.isInteger(at) && at >= 0 && at < items.length),
    });
    expect(valid.map(({ index }) => index)).toEqual(expect.arrayContaining([0, 1]));
  });

  test('a bound set by a sibling, also inside a shape', () => {
    const range = { min: number.isRequired, max: rule((max, { min }) => typeof max === 'number' && max > min) };
    expect(judged(range).valid.some(({ min }) => min > 10)).toBe(true);
    expect(new Set(judgedValues(shape(range).isRequired).valid.map(({ min }) => min)).size).toBeGreaterThan(3);
  });

  test('required only when another is set', () => {
    const { valid, invalid } = judged(
      {
        isLink: bool,
        href: rule((href, { isLink }) => !isLink || typeof href === 'string'),
      },
      { count: 180 },
    );
    expect(kindsIn(valid.map(({ href }) => href))).toBe('string');
    expect(valid.filter(({ isLink }) => isLink).length).toBeGreaterThan(4);
    expect(valid.some(({ isLink, href }) => !isLink && href === undefined)).toBe(true);
    expect(invalid.some(({ isLink, href }) => isLink === true && href == null)).toBe(true);
  });

  test('a type that a sibling chooses', () => {
    const value = (props, ...rest) =>
      (props.mode === 'many' ? arrayOf(string).isRequired : string.isRequired)(props, ...rest);
    const { valid } = judged({ mode: oneOf(['one', 'many']).isRequired, value });
    expect(new Set(valid.map((props) => `${props.mode} ${kindsIn([props.value])}`))).toEqual(
      new Set(['one string', 'many array']),
    );
  });

  test('exactly one of two', () => {
    const either =
      (type) =>
      (props, ...rest) =>
        (props.text == null) === (props.render == null) ? new Error('give one') : type(props, ...rest);
    const { valid } = judged({ text: either(string), render: either(func) });
    expect(kindsIn(valid.map(({ text, render }) => text ?? render))).toBe('function string');
  });
});

describe('ways of rejecting', () => {
  test('throwing', () => {
    const strict = (props, name) => {
      if (props[name].toFixed() !== '42') throw new RangeError('not the answer');
    };
    expect(judgedValues(strict).valid).toContain(42);
  });

  const specs = { id: number.isRequired, role: oneOf(['admin', 'guest']).isRequired };
  test.each([
    ['of an object in the closure', (props, name) => PropTypes.checkPropTypes(specs, props[name], 'prop', 'User')],
    [
      'of an object made on the spot',
      (props, name) =>
        PropTypes.checkPropTypes(
          { id: PropTypes.number.isRequired, role: PropTypes.oneOf(['admin', 'guest']).isRequired },
          props[name],
          'prop',
          'User',
        ),
    ],
  ])('only logging, through a nested checkPropTypes %s', (_name, validator) => {
    expect(new Set(judgedValues(validator).valid.map(({ role }) => role))).toEqual(new Set(['admin', 'guest']));
  });

  test("a nested checkPropTypes keeps the user's record of what it has logged", () => {
    const validator = (props, name) => PropTypes.checkPropTypes(specs, props[name], 'prop', 'User');
    const log = jest.spyOn(console, 'error').mockImplementation(() => {});
    PropTypes.resetWarningCache();
    validator({ user: { id: 1 } }, 'user');
    const { rejects } = modelOf(componentWith({ user: validator }));
    expect([rejects({ user: { id: 1 } }), rejects({ user: { role: 'guest' } })]).toEqual([['user'], ['user']]);
    validator({ user: { id: 1 } }, 'user');
    validator({ user: { role: 'guest' } }, 'user');
    expect(log.mock.calls.map(([message]) => /`(\w+)`/.exec(message)[1])).toEqual(['role', 'id']);
    log.mockRestore();
  });
});

test('where nothing is accepted, a note names the props option', () => {
  const hash = (text) => [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 7);
  const { valid, notes } = judged({
    name: string,
    token: rule((token) => token == null || hash(token) === 3_735_928_559),
  });
  expect(kindsIn(valid.map(({ token }) => token))).toBe('');
  expect(notes).toEqual([
    { code: 'cannot-generate', prop: 'token', message: expect.stringContaining('Pass props: { token: … }') },
  ]);
});
