/** @jest-environment jsdom */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as intl from '@internationalized/date';
import type { UseQueryResult } from '@tanstack/react-query';
import { type CellContext, type ColumnDef, getCoreRowModel, type Table, useReactTable } from '@tanstack/react-table';
import dayjs, { type Dayjs } from 'dayjs';
import Decimal from 'decimal.js';
import * as Immutable from 'immutable';
import { DateTime, Duration, Interval } from 'luxon';
import moment from 'moment';
import { useState } from 'react';
import * as form from 'react-hook-form';
import { arbitraryOf, checkComponent, fc, fromHook, propsOf } from '../../lib/core';
import { ordinaryOnly } from '../search/seeds';

const quick = { seed: 1, numRuns: 30, ...ordinaryOnly };
const jsxOf = ({ findings }) => findings.map(({ jsx }) => jsx);

it('makes valid values of each library', () => {
  interface All {
    day: Dayjs;
    luxon: [DateTime, Duration, Interval];
    moment: [moment.Moment, moment.Duration];
    intl: [intl.CalendarDate, intl.CalendarDateTime, intl.ZonedDateTime, intl.Time];
    decimal: Decimal;
    list: Immutable.List<boolean>;
    map: Immutable.Map<string, Immutable.Set<number>>;
    record: Immutable.RecordOf<{ on: boolean }>;
  }
  for (const it of fc.sample(arbitraryOf<All>(), { seed: 1, numRuns: 30 })) {
    expect(dayjs.isDayjs(it.day) && [it.day, ...it.moment].every((one) => one.isValid())).toBe(true);
    expect(it.luxon.map((one) => one.isValid && one.constructor)).toEqual([DateTime, Duration, Interval]);
    expect(it.intl.map((one) => one.constructor)).toEqual([
      intl.CalendarDate,
      intl.CalendarDateTime,
      intl.ZonedDateTime,
      intl.Time,
    ]);
    expect(it.decimal instanceof Decimal && it.decimal.isFinite()).toBe(true);
    expect(it.list.every((on) => typeof on === 'boolean') && it.map.every(Immutable.isSet)).toBe(true);
    expect(typeof it.record.get('on')).toBe('boolean');
  }
});

it('shrinks, prints and saves a value as its call', async () => {
  const cache = (process.env.FUZZ_PROP_CACHE_DIR = mkdtempSync(path.join(tmpdir(), 'fuzz-prop-saved-')));
  const First = ({ days }: { days: Immutable.List<Dayjs> }) => <p>{days.size > 0 && days.get(1)!.year()}</p>;
  try {
    await checkComponent(First, ordinaryOnly);
    expect((await checkComponent(First, { numRuns: 1, ...ordinaryOnly })).findings).toMatchObject([
      { saved: true, jsx: expect.stringMatching(/^<First days=\{Immutable.List\(\[dayjs\("[\d-]{10}"\)\]\)\} \/>$/) },
    ]);
  } finally {
    delete process.env.FUZZ_PROP_CACHE_DIR;
    rmSync(cache, { recursive: true });
  }
});

describe('a table', () => {
  type Order = { ref: string; note?: string };

  it('has the columns that the component asks for', async () => {
    const Filter = <Data,>({ table }: { table: Table<Data> }) => <p>{table.getColumn('status')!.id}</p>;
    expect(await checkComponent(Filter, { ...quick, renderer: 'server' })).toMatchObject({ findings: [] });
  });

  it('varies in its rows and its state', async () => {
    type Orders = Table<Order>;
    const Notes = ({ table }: { table: Orders }) =>
      table.getSelectedRowModel().rows.map(({ original }) => original.note!.trim());
    const [jsx, ...others] = jsxOf(await checkComponent(Notes, { ...quick, numRuns: 100 }));
    expect(jsx).toMatch(/table=\{useReactTable\(\{ data: \[\{ ref: "" \}\].*rowSelection: \{ "0": true \}/);
    expect(others).toEqual([]);
  });

  it("gives a cell its column's type, and takes the columns that are made", async () => {
    function Grid(props: { columns: ColumnDef<Order>[]; data: Order[]; cell: CellContext<Order, number> }) {
      const table = useReactTable({ ...props, getCoreRowModel: getCoreRowModel() });
      return <p>{table.getFlatHeaders().length + props.cell.getValue().toFixed()}</p>;
    }
    expect(await checkComponent(Grid, quick)).toMatchObject({ findings: [] });
  });

  it('is not made for a render that is not ours', () => {
    const Pager = ({ table }: { table: Table<Order> }) => <p>{table.getPageCount()}</p>;
    expect(() => propsOf(Pager)).toThrow('Table comes from a hook');
  });
});

it('gives a form its values, whether their type is known or not', async () => {
  type Known = { it: form.UseFormReturn<{ town: string }>; field: form.ControllerRenderProps<{ on: true }, 'on'> };
  const Town = ({ it, field }: Known) => <p>{it.watch('town').trim() + field.value.valueOf()}</p>;
  function List<Values extends form.FieldValues>(props: {
    control: form.Control<Values>;
    name: form.ArrayPath<Values>;
  }) {
    return <p>{form.useFieldArray(props).fields.length}</p>;
  }
  expect([jsxOf(await checkComponent(Town, quick)), jsxOf(await checkComponent(List, quick))]).toEqual([[], []]);
});

it("puts a hook's result into a nested field whose reads are watched", async () => {
  type Setup = { hint?: string; inner: { it: form.UseFormReturn<{ town: string }> } };
  const Deep = ({ setup }: { setup: Setup }) => <p>Town {setup.inner.it.getValues('town').trim()}</p>;
  expect(jsxOf(await checkComponent(Deep, quick))).toEqual([]);
});

it('puts a query in each of its states', async () => {
  const seen = new Set<string>();
  const Status = ({ query }: { query: UseQueryResult<string[]> }) => void seen.add(query.status);
  await checkComponent(Status, quick);
  expect([...seen].sort()).toEqual(['error', 'pending', 'success']);
});

describe('fromHook', () => {
  function useCounter(start: number) {
    if (start > 90) throw new Error('too high');
    const [count, setCount] = useState(start);
    return { count, down: () => setCount(count - 1) };
  }
  type Counter = ReturnType<typeof useCounter>;
  const Stars = ({ of }: { of: { counter: Counter } }) => (
    <button onClick={of.counter.down}>{'*'.repeat(of.counter.count)}</button>
  );
  const upTo = (min: number, max: number) => ({
    of: fc.integer({ min, max }).map((start) => ({ counter: fromHook(useCounter, start) })),
  });

  it('calls the hook above the component, with arguments that shrink', async () => {
    const { findings } = await checkComponent(Stars, { ...quick, props: upTo(-50, 50) });
    expect(findings[0].regression).toBe(
      'fuzzProp(Stars, { examples: [{ of: { counter: fromHook(useCounter, -1) } }] })',
    );
  });

  it("does not blame the component for the hook's crash", async () => {
    expect((await checkComponent(Stars, { ...quick, props: upTo(80, 99) })).status).toBe('passed');
    expect((await checkComponent(Stars, { ...quick, props: upTo(91, 99) })).status).toBe('needs-setup');
  });
});
