import type { Schema } from '../schema/schema';
import type { Integration } from './contract';

/** As text, so that it can have more digits than a number holds. */
const DIGITS: Schema = { kind: 'string', pattern: String.raw`^-?(0|[1-9]\d{0,5})(\.\d{1,20})?$` };

export const decimal: Integration = {
  name: 'decimal.js',
  objects: {
    imports: { Decimal: 'default' },
    types: { Decimal: ({ call }) => call('new Decimal($0)', DIGITS) },
  },
};
