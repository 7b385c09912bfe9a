import { apollo } from './apollo';
import { chakra } from './chakra';
import type { Library } from './library';
import { next } from './next';
import { reactHookForm } from './react-hook-form';
import { reactRouter } from './react-router';
import { tanstackQuery } from './tanstack-query';
import { tanstackRouter } from './tanstack-router';
import { i18next, reactIntl } from './translations';

/** Any other library is mounted as the project mounts it, or by the export that its error names. */
export const LIBRARIES: readonly Library[] = [
  next,
  reactRouter,
  tanstackRouter,
  tanstackQuery,
  reactHookForm,
  apollo,
  reactIntl,
  i18next,
  chakra,
];
