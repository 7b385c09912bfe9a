import Button from '@mui/material/Button';
import fc from 'fast-check';
import PropTypes from 'prop-types';
import type { ComponentType, ReactNode } from 'react';
import { checkComponent, propsOf } from '../../lib/core';
import { complaints, kindsIn } from './prop-types/judged';
import { Documented, Money, Plain, Priced, Stripped } from './prop-types/untyped-components';

const sample = <Props,>(arbitrary: fc.Arbitrary<Props>): Props[] => fc.sample(arbitrary, { seed: 3, numRuns: 150 });
const between = (least: number, most: number) => (props: any, name: string) =>
  props[name] >= least && props[name] <= most ? null : new Error(`${name} is out of range`);

describe('TypeScript types with propTypes', () => {
  class Money {
    #cents = 0;
    get cents() {
      return this.#cents;
    }
  }
  interface Props {
    age: number;
    size?: string;
    tone: 'calm' | 'loud' | 'retired';
    note?: string | null;
    rows: { id: number; label?: string }[];
    loose: any;
    price: Money;
    icon?: ComponentType;
    children?: ReactNode;
    onlyTyped?: boolean;
  }
  function Profile({ age }: Props) {
    if (age === 77) throw new Error('the oldest');
    return null;
  }
  Profile.propTypes = {
    age: between(18, 77),
    size: PropTypes.oneOf(['s', 'l']),
    tone: PropTypes.oneOf(['calm', 'loud', 'new']).isRequired,
    note: PropTypes.string.isRequired,
    rows: PropTypes.arrayOf(PropTypes.shape({ id: between(1, 9) })),
    loose: PropTypes.bool.isRequired,
    price: PropTypes.instanceOf(Money).isRequired,
    icon: PropTypes.func,
    children: PropTypes.node,
    onlyValidated: PropTypes.number,
  };

  test('valid samples satisfy both', () => {
    const samples = sample(propsOf(Profile));
    const seen = (name: keyof Props) => new Set(samples.map((props) => props[name]));
    expect(samples.flatMap(({ children: _children, ...props }) => complaints(Profile.propTypes, props))).toEqual([]);
    expect([...seen('age')]).toEqual(expect.arrayContaining([18, 77]));
    expect(seen('size')).toEqual(new Set(['s', 'l', undefined]));
    expect(seen('tone')).toEqual(new Set(['calm', 'loud']));
    expect(seen('loose')).toEqual(new Set([true, false]));
    expect(seen('onlyTyped')).toEqual(new Set([true, false, undefined]));
    expect(seen('children')).not.toContain(true);
    expect(kindsIn([...seen('icon')])).toBe('function');
    expect(kindsIn(samples.flatMap(({ rows }) => rows.map(({ label }) => label)))).toBe('string');
    expect(samples.every(({ rows }) => rows.every(Boolean))).toBe(true);
    expect(samples.some((props) => 'onlyValidated' in props)).toBe(false);
  });

  test("a crash at a validator's bound is found", async () => {
    const { source, findings, notes } = await checkComponent(Profile, { seed: 1, invalid: 'off' });
    expect([source, notes]).toEqual(['typescript', []]);
    expect(findings.map(({ props, input }) => [props.age, input])).toEqual([[77, 'ordinary']]);
  });

  test('where they disagree, a note says so and the type leads', async () => {
    const Torn = Object.assign((_props: { id: string; hint?: string }) => null, {
      propTypes: { id: PropTypes.number, hint: PropTypes.number },
    });
    const { status, notes } = await checkComponent(Torn as (props: { id: string; hint?: string }) => null, {
      seed: 1,
      numRuns: 10,
    });
    expect(status).toBe('passed');
    expect(notes.map(({ code, prop }) => `${code} ${prop}`)).toEqual([
      'prop-types-conflict id',
      'prop-types-conflict hint',
    ]);
  });

  test('each branch of a union of props is narrowed by itself', () => {
    function Shape(_props: { kind: 'dot'; radius: number } | { kind: 'box'; side: number } | { kind: 'gone' }) {
      return null;
    }
    Shape.propTypes = {
      kind: PropTypes.oneOf(['dot', 'box']).isRequired,
      radius: (props: any) => (props.radius < 1 ? new Error('small') : null),
    };
    const samples = sample(propsOf(Shape));
    expect(new Set(samples.map(({ kind }) => kind))).toEqual(new Set(['dot', 'box']));
    expect(samples.flatMap((props) => complaints(Shape.propTypes, props))).toEqual([]);
  });

  test("MUI's Button keeps its declared unions, which are narrower than its propTypes", () => {
    const sizes = sample(propsOf(Button)).map(({ size }) => size);
    expect(new Set(sizes)).toEqual(new Set(['small', 'medium', 'large', undefined]));
  });
});

describe('JavaScript', () => {
  test('propTypes lead over what is inferred, and null for an optional prop is ordinary', async () => {
    const { source, findings } = await checkComponent(Plain, { seed: 1, invalid: 'off' });
    expect(source).toBe('prop-types');
    expect(findings.map(({ jsx, input, severity }) => [jsx, input, severity])).toEqual([
      ['<Plain tags={null} />', 'ordinary', 'error'],
    ]);
  });

  test('propTypes lead over JSDoc, which fills in what they leave open', async () => {
    const samples: any[] = sample(propsOf(Documented));
    expect(kindsIn(samples.map(({ id }) => id))).toBe('number');
    expect(kindsIn(samples.flatMap(({ users }) => users.map(({ name }: any) => name)))).toBe('string');
    expect(kindsIn(samples.map(({ wide }) => wide))).toBe('boolean');
    expect((await checkComponent(Documented, { seed: 1, numRuns: 1 })).source).toBe('prop-types');
  });

  test('the types option supplies instances of a class', () => {
    const types = { Money: fc.constant(new Money(5)) };
    expect(new Set(sample(propsOf(Priced, { types })).map(({ price }: any) => price.cents))).toEqual(new Set([5]));
  });

  test('stripped propTypes give a note', async () => {
    const { notes } = await checkComponent(Stripped, { seed: 1, numRuns: 5 });
    expect(notes.map(({ code }) => code)).toEqual(['stripped-prop-types']);
  });
});
