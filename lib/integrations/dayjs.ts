import type { Integration } from './contract';
import { ISO_TEXT } from './shapes';

export const dayjs: Integration = {
  name: 'dayjs',
  objects: {
    imports: { dayjs: 'default' },
    types: { Dayjs: ({ call }) => call('dayjs($0)', ISO_TEXT) },
  },
};
