import type { Integration } from './contract';
import { DATE, INSTANT, integer, object, ZONE } from './shapes';

const [HOUR, MINUTE] = [integer(0, 23), integer(0, 59)];

export const internationalizedDate: Integration = {
  name: '@internationalized/date',
  objects: {
    imports: { parseDate: 'parseDate', parseDateTime: 'parseDateTime', parseAbsolute: 'parseAbsolute', Time: 'Time' },
    types: {
      CalendarDate: ({ call }) => call('parseDate($0)', DATE),
      CalendarDateTime: ({ call }) =>
        call('parseDateTime($0).set($1)', DATE, object({ hour: HOUR }, { minute: MINUTE })),
      ZonedDateTime: ({ call }) => call('parseAbsolute($0, $1)', INSTANT, ZONE),
      Time: ({ call }) => call('new Time($0, $1)', HOUR, MINUTE),
    },
  },
};
