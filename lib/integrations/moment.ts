import type { Integration } from './contract';
import { DURATION, ISO_TEXT } from './shapes';

export const moment: Integration = {
  name: 'moment',
  objects: {
    imports: { moment: 'default' },
    types: {
      Moment: ({ call }) => call('moment($0)', ISO_TEXT),
      Duration: ({ call }) => call('moment.duration($0)', DURATION),
    },
  },
};
