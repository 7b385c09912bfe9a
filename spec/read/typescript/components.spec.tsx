/** @jest-environment jsdom */
import Button from '@mui/material/Button';
import Chip from '@mui/material/Chip';
import path from 'node:path';
import { type ComponentType, memo } from 'react';
import { callOrigin, readDeclaredProps } from '../../../lib/read/typescript/index';
import { jsxOf } from '../../../lib/values/print/source';
import type { Model } from '../../../lib/schema/schema';
import type { ObjectValue } from '../../../lib/values/value';
import { Anonymous, Heading as Renamed, Kit } from './fixtures/barrel';
import * as all from './fixtures/components';
import { rejectedByTsc, valuesAndShrinks } from './judge';
import { fieldsOf, notationOf } from './notation';
import { Project } from './project';

/** Stands for the public functions, which find their own call in the same way. */
function describeProps(component: unknown): Model {
  return readDeclaredProps(component, callOrigin('describeProps', describeProps));
}

const file = path.join(__dirname, 'fixtures/components.tsx');
const exported = (name: string): Model => readDeclaredProps(undefined, { kind: 'export', file, name });

const ROWS = '{rows: {id: number; name: string}[]; column: "id" | "name"}';
const WAYS = {
  Plain: '{count?: number = 3; label?: string = "a"}',
  NoProps: '{}',
  Typed: '{title: string}',
  Loose: '{amount: number}',
  OptionalParameter: '{hint?: string}',
  Classy: '{step?: number = 5; unit: string}',
  Wrapped: '{depth?: number = 2}',
  Lazy: '{title: string}',
  HigherOrder: '{id: number; loud: boolean}',
  Connected: '{title: string}',
  Overloaded: '{href: string} | {index: number}',
  Either: '{mode: "one"; value: string; id: string} | {mode: "many"; value: string[]; max: number; id: string}',
  Table: ROWS,
  List: '{items: string[]; selected?: string}',
  Keyed: '{rows: {key: bigint}[]; column: "key"}',
  Cell: '{row: {id: number; name: string}; field: "id"; value: number} | {row: {id: number; name: string}; field: "name"; value: string}',
  Texts: '{rows: {id: string; name: string}[]; column: "id" | "name"}',
  Tabs: '{labels: {id: number; name: number}; open: ("id" | "name")[]}',
  GenericClass: ROWS,
  Picker: '{many?: false; value: number} | {many: true; value: number[]}',
  Correlated: '{kind: "date"; value: Date} | {kind: "text"; value: string}',
  Box: '{as?: "span"; children?: node} | {as: "a"; children?: node}',
  Styled: expect.stringContaining('$thick: boolean'),
  Emotional: expect.stringContaining('thick: boolean'),
  Input: '{maxLength?: number; label: string}',
  Picked: '{name?: string}',
  Trigger: '{children: () => node}',
  Menu: '{open: boolean}',
};

describe('ways to write a component', () => {
  it.each(Object.entries(WAYS))('reads %s', (name, expected) => {
    const model = exported(name);
    expect(notationOf(model)).toEqual(expected);
    expect(model).toMatchObject({ source: 'typescript', name, notes: [] });
  });

  it('gives props, and shrinks of them, that tsc --strict accepts in JSX', () => {
    // From `open` alone, tsc would infer fewer keys than we chose.
    const tagOf = (name: string): string => (name === 'Tabs' ? "all.Tabs<'id' | 'name'>" : `all.${name}`);
    const statements = Object.keys(WAYS).flatMap((name) =>
      (['ordinary', 'extreme'] as const)
        .flatMap((input) => valuesAndShrinks(exported(name), input, 6))
        .map((props) => `${jsxOf(tagOf(name), props as ObjectValue)};`),
    );
    const prelude = `import * as React from 'react';\nimport * as all from ${JSON.stringify(file.replace(/\.tsx$/, ''))};`;
    const mistake = '<all.Table rows={[{ id: 1 }]} column="name" />;';
    expect([...rejectedByTsc(new Project({}), prelude, [...new Set(statements), mistake]).keys()]).toEqual([mistake]);
  });

  it('marks DOM attributes as inherited, and leaves out those that make React throw', () => {
    const fields = fieldsOf(exported('Input'));
    expect(fields.onClick).toMatchObject({ optional: true, inherited: true });
    expect(fields.ref).toMatchObject({ inherited: true });
    for (const name of ['key', 'children', 'dangerouslySetInnerHTML']) expect(fields).not.toHaveProperty(name);
    expect(JSON.stringify(fields.type)).toContain('"checkbox"');
    expect(JSON.stringify(fields.type)).not.toContain('"file"');
    expect(fieldsOf(exported('Styled'))).not.toHaveProperty('children');
  });

  it('gives a styled component no theme, and only real tags for `as`', () => {
    for (const name of ['Styled', 'Emotional']) {
      const model = exported(name);
      expect(fieldsOf(model)).not.toHaveProperty('theme');
      expect(notationOf({ ...model, root: fieldsOf(model).as!.schema })).toMatch(/^(?:(?:"\w+"|component)(?: \| )?)+$/);
    }
  });

  it('finds the ref and the attributes that a render prop must pass on', () => {
    expect(fieldsOf(exported('Trigger')).children?.schema).toMatchObject({
      forwards: { ref: ['0', 'ref'], attributes: ['0', 'inputProps'], tag: 'input' },
    });
  });

  it("reads a kit's own props with their order, defaults and comments", () => {
    const model = describeProps(Button);
    const { variant, disabled, sx } = fieldsOf(model);
    expect(notationOf({ ...model, root: variant!.schema })).toBe('"text" | "outlined" | "contained"');
    expect(disabled).toMatchObject({ default: false, doc: expect.stringContaining('disabled') });
    expect(sx).toMatchObject({ inherited: true });
    expect(model.notes).toEqual([]);
  });
});

describe('ways to pass a component', () => {
  it('follows barrels, renamed imports and members, and names it as the call does', () => {
    const models = [describeProps(Renamed), describeProps(Anonymous), describeProps(Kit.Menu.Item)];
    expect(models.map(notationOf)).toEqual(['{title: string}', '{anonymous: number}', '{text: string}']);
    expect(models.map(({ name }) => name)).toEqual(['Renamed', 'Anonymous', 'Kit.Menu.Item']);
    expect(models[0]?.file).toBe(file);
  });

  it('reads inline functions, calls, casts and generic components', () => {
    expect(notationOf(describeProps(({ inline }: { inline: string }) => <p>{inline}</p>))).toBe('{inline: string}');
    expect(notationOf(describeProps(memo(all.Typed)))).toBe('{title: string}');
    expect(notationOf(describeProps(all.Typed as ComponentType<any>))).toBe('{title: string}');
    expect(notationOf(describeProps(all.Table))).toBe(ROWS);
    expect(notationOf(describeProps(all.Table<{ own: Date }>))).toBe('{rows: {own: Date}[]; column: "own"}');
    expect(notationOf(describeProps(<Row,>(_props: { rows: Row[]; column: keyof Row }) => <p />))).toBe(ROWS);
  });

  it('tells two calls on a line apart, after text that is not ASCII', () => {
    const [, first, second] = ['é😀😀😀😀😀😀😀😀😀😀😀😀', describeProps(all.Menu), describeProps(all.Typed)] as const;
    expect([first, second].map(notationOf)).toEqual(['{open: boolean}', '{title: string}']);
  });

  it('knows the function under another name', () => {
    const inspect = describeProps;
    expect(notationOf(inspect(all.Menu))).toBe('{open: boolean}');
  });

  const Local = ({ first }: { first: string }) => <p>{first}</p>;
  const Wider = ({ first, second }: { first: string; second?: number }) => <p title={first}>{second}</p>;
  const throughHelper = (component: ComponentType<any>): string => notationOf(describeProps(component));

  it('matches each value in a loop to its own declaration', () => {
    const read = [];
    for (const Each of [Local, Wider]) read.push(notationOf(describeProps(Each)));
    expect(read).toEqual(['{first: string}', '{first: string; second?: number}']);
  });

  it.each([
    [all.Wrapped, WAYS.Wrapped],
    [all.Classy, WAYS.Classy],
    [all.Table, ROWS],
    [all.Menu.Item, '{text: string}'],
    [Local, '{first: string}'],
    [({ listed }: { listed: boolean }) => <p>{listed}</p>, '{listed: boolean}'],
  ])('matches value %# through a helper that takes any component', (component, expected) => {
    expect(throughHelper(component)).toBe(expected);
  });

  it("matches an installed package's components through a helper", () => {
    expect(throughHelper(Button)).toContain('disableElevation');
    expect(throughHelper(Chip)).toContain('onDelete');
  });

  it("never lends another component's types to one of the same name", () => {
    const stranger = new Function('return function Local(props) { return props.items.map(String); }')();
    const [model] = [stranger].map((component) => describeProps(component)) as [Model];
    expect(notationOf(model)).toMatch(/^~\{items: ~/);
    expect(model.source).toBe('inferred');
    expect(model.notes.map(({ code }) => code)).toEqual(['unmatched-component', 'inferred-props']);
  });
});
