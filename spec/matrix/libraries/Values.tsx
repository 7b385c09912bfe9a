// Each order is shown only beside the library's real object.
import { CalendarDate } from '@internationalized/date';
import type { Table } from '@tanstack/react-table';
import dayjs, { type Dayjs } from 'dayjs';
import Decimal from 'decimal.js';
import { List } from 'immutable';
import { DateTime } from 'luxon';
import moment, { type Moment } from 'moment';
import type { UseFormReturn } from 'react-hook-form';
import { Temporal } from 'temporal-polyfill';
import { ZodType } from 'zod';
import { carefully, carelessly, type Order } from './orders';

type With<Value> = { value: Value; order: Order };

export const Day = ({ value, order }: With<Dayjs>) => (
  <p>
    {value.format()} for {carefully(order)}
  </p>
);
export const DayCrash = ({ value, order }: With<Dayjs>) => <p>For {dayjs.isDayjs(value) && carelessly(order)}</p>;

export const Luxon = ({ value, order }: With<DateTime>) => (
  <p>
    {value.toISO()} for {carefully(order)}
  </p>
);
export const LuxonCrash = ({ value, order }: With<DateTime>) => (
  <p>For {value instanceof DateTime && carelessly(order)}</p>
);

export const Instant = ({ value, order }: With<Moment>) => (
  <p>
    {value.format()} for {carefully(order)}
  </p>
);
export const InstantCrash = ({ value, order }: With<Moment>) => (
  <p>For {moment.isMoment(value) && carelessly(order)}</p>
);

export const PlainDate = ({ value, order }: With<Temporal.PlainDate>) => (
  <p>
    {value.toJSON()} for {carefully(order)}
  </p>
);
export const PlainDateCrash = ({ value, order }: With<Temporal.PlainDate>) => (
  <p>For {value instanceof Temporal.PlainDate && carelessly(order)}</p>
);

export const Calendar = ({ value, order }: With<CalendarDate>) => (
  <p>
    {value.copy().day} for {carefully(order)}
  </p>
);
export const CalendarCrash = ({ value, order }: With<CalendarDate>) => (
  <p>For {value instanceof CalendarDate && carelessly(order)}</p>
);

export const Amount = ({ value, order }: With<Decimal>) => (
  <p>
    {value.isZero()} for {carefully(order)}
  </p>
);
export const AmountCrash = ({ value, order }: With<Decimal>) => (
  <p>For {value instanceof Decimal && carelessly(order)}</p>
);

export const Immutable = ({ value, order }: With<List<string>>) => (
  <p>
    {value.count()} for {carefully(order)}
  </p>
);
export const ImmutableCrash = ({ value, order }: With<List<string>>) => (
  <p>For {List.isList(value) && carelessly(order)}</p>
);

export const Zod = ({ value, order }: With<ZodType>) => (
  <p>{value instanceof ZodType ? carefully(order) : carelessly({ owner: null })}</p>
);
// A schema is a guess, and a crash that depends on one only warns. So the correct one checks that it is real.
export const ZodCrash = ({ order }: With<ZodType>) => <p>For {carelessly(order)}</p>;

export const Rows = ({ value, order }: With<Table<{ id: string }>>) => (
  <p>
    {value.getRowModel().rows.length} for {carefully(order)}
  </p>
);
export const RowsCrash = ({ value, order }: With<Table<{ id: string }>>) => (
  <p>For {Array.isArray(value.getRowModel().rows) && carelessly(order)}</p>
);

export const FormProp = ({ value, order }: With<UseFormReturn<{ note: string }>>) => (
  <p>
    {value.register('note').name} for {carefully(order)}
  </p>
);
export const FormPropCrash = ({ value, order }: With<UseFormReturn<{ note: string }>>) => (
  <p>For {value.register('note').name === 'note' && carelessly(order)}</p>
);
