import type { Integration } from './contract';
import { DURATION, integer, ISO_TEXT, object } from './shapes';

export const luxon: Integration = {
  name: 'luxon',
  objects: {
    imports: { DateTime: 'DateTime', Duration: 'Duration', Interval: 'Interval' },
    types: {
      DateTime: ({ call }) => call('DateTime.fromISO($0)', ISO_TEXT),
      Duration: ({ call }) => call('Duration.fromISO($0)', DURATION),
      Interval: ({ call }) =>
        call('Interval.after(DateTime.fromISO($0), $1)', ISO_TEXT, object({ hours: integer(0, 2000) })),
    },
  },
};
