import type { Library } from '../contract';
import { DURATION, ISO_TEXT } from '../shapes';

export const library: Library = {
  moduleOf: () => 'moment',
  imports: { moment: 'default' },
  types: {
    Moment: ({ call }) => call('moment($0)', ISO_TEXT),
    Duration: ({ call }) => call('moment.duration($0)', DURATION),
  },
};
