/** @jest-environment jsdom */
import T from 'prop-types';
import { createElement as h } from 'react';
import { checkComponent } from '../../lib/core';

const verdictsOf = async (component, options) =>
  (await checkComponent(component, { seed: 1, invalid: 'off', ...options })).findings.map(
    ({ jsx, severity, rule }) => `${jsx} ${severity === 'error' ? 'fails' : rule}`,
  );

it('only warns of null for a tag, a function or one of a list', async () => {
  const Crate = ({ tag = 'p', format = String, size = 'sm' }) => h(tag, { title: size.trim() }, format(1) && '');
  Crate.propTypes = { tag: T.elementType, format: T.func, size: T.oneOf(['sm', 'lg']) };
  expect((await verdictsOf(Crate, { extreme: 'warn' })).filter((it) => it.includes('null')).sort()).toEqual([
    '<Crate format={null} /> null-for-code',
    '<Crate size={null} /> null-for-code',
    '<Crate tag={null} /> null-for-code',
  ]);
});

it('fails on null for data, unless nulls says otherwise', async () => {
  const Count = ({ items = [] }) => h('p', null, items.length);
  Count.propTypes = { items: T.array };
  expect(await verdictsOf(Count)).toEqual(['<Count items={null} /> fails']);
  expect((await checkComponent(Count, { seed: 1 })).notes).toEqual([
    expect.objectContaining({ code: 'optional-null' }),
  ]);
  expect(await verdictsOf(Count, { nulls: 'warn' })).toEqual(['<Count items={null} /> null-waived']);
});

it('fails on a null that the list names', async () => {
  const Size = ({ size = 'sm' }) => h('p', null, size.trim());
  Size.propTypes = { size: T.oneOf(['sm', null]) };
  expect(await verdictsOf(Size, { nulls: 'warn' })).toEqual(['<Size size={null} /> fails']);
});

it('fails where leaving the prop out crashes as well', async () => {
  const Caller = ({ format }) => h('p', null, format(1) && '');
  Caller.propTypes = { format: T.func };
  expect(await verdictsOf(Caller, { nulls: 'warn' })).toContain('<Caller /> fails');
});
