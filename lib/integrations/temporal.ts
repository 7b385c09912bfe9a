import type { Integration } from './contract';
import { DATE, DURATION, INSTANT, integer, object, ZONE } from './shapes';

const TIME = object({ hour: integer(0, 23) }, { minute: integer(0, 59), second: integer(0, 59) });

export const temporal: Integration = {
  name: 'temporal',
  objects: {
    declaredIn: ['temporal', 'temporal-spec', '@js-temporal/polyfill'],
    moduleOf: (file) =>
      file.includes('/@js-temporal/')
        ? '@js-temporal/polyfill'
        : file.includes('/temporal-spec/')
          ? 'temporal-polyfill'
          : undefined,
    imports: { Temporal: 'Temporal' },
    types: {
      PlainDate: ({ call }) => call('Temporal.PlainDate.from($0)', DATE),
      PlainTime: ({ call }) => call('Temporal.PlainTime.from($0)', TIME),
      PlainDateTime: ({ call }) => call('Temporal.PlainDate.from($0).toPlainDateTime($1)', DATE, TIME),
      PlainYearMonth: ({ call }) => call('Temporal.PlainYearMonth.from($0)', DATE),
      PlainMonthDay: ({ call }) => call('Temporal.PlainMonthDay.from($0)', DATE),
      Instant: ({ call }) => call('Temporal.Instant.from($0)', INSTANT),
      ZonedDateTime: ({ call }) => call('Temporal.Instant.from($0).toZonedDateTimeISO($1)', INSTANT, ZONE),
      Duration: ({ call }) => call('Temporal.Duration.from($0)', DURATION),
    },
  },
};
