import type { Library } from '../contract';
import { ISO_TEXT } from '../shapes';

export const library: Library = {
  moduleOf: () => 'dayjs',
  imports: { dayjs: 'default' },
  types: { Dayjs: ({ call }) => call('dayjs($0)', ISO_TEXT) },
};
