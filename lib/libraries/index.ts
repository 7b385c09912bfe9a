import type { Library } from './contract';

/** By the package that declares its types. Each is evaluated only when one of them is met. */
const LIBRARIES: Record<string, () => { library: Library }> = {
  dayjs: () => require('./values/dayjs'),
  luxon: () => require('./values/luxon'),
  moment: () => require('./values/moment'),
  temporal: () => require('./values/temporal'),
  'temporal-spec': () => require('./values/temporal'),
  '@js-temporal/polyfill': () => require('./values/temporal'),
  '@internationalized/date': () => require('./values/internationalized-date'),
  'decimal.js': () => require('./values/decimal'),
  '@prisma/client': () => require('./values/prisma'),
  '@prisma/client-runtime-utils': () => require('./values/prisma'),
  immutable: () => require('./values/immutable'),
  zod: () => require('./values/zod'),
  'react-hook-form': () => require('./hooks/react-hook-form'),
  '@tanstack/table-core': () => require('./hooks/tanstack-table'),
  '@tanstack/query-core': () => require('./hooks/tanstack-query'),
  '@tanstack/react-query': () => require('./hooks/tanstack-query'),
};

export function libraryNamed(name: string): Library | undefined {
  return Object.hasOwn(LIBRARIES, name) ? LIBRARIES[name]?.().library : undefined;
}
