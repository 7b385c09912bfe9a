import type { Library } from '../contract';
import { library as decimal } from './decimal';

/** Prisma has a copy of decimal.js of its own. The file beside its declarations holds it, and starts no client. */
export const library: Library = {
  moduleOf: (file) => file.replace(/^.*\/node_modules\/|(?:\/dist\/index)?\.d\.[cm]?ts$/g, ''),
  imports: { Decimal: 'Decimal' },
  types: decimal.types,
};
