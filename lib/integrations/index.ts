import { apollo } from './apollo';
import { arktype } from './arktype';
import { axios } from './axios';
import { chakra } from './chakra';
import type { Integration, Objects, SourcePatterns } from './contract';
import { dayjs } from './dayjs';
import { decimal } from './decimal';
import { expo } from './expo';
import { formik } from './formik';
import { i18next } from './i18next';
import { immutable } from './immutable';
import { internationalizedDate } from './internationalized-date';
import { lingui } from './lingui';
import { luxon } from './luxon';
import { moment } from './moment';
import { msw } from './msw';
import { mui } from './mui';
import { next } from './next';
import { prisma } from './prisma';
import { reactHookForm } from './react-hook-form';
import { reactIntl } from './react-intl';
import { reactRouter } from './react-router';
import { reactScripts } from './react-scripts';
import { redux } from './redux';
import { swr } from './swr';
import { tanstackQuery } from './tanstack-query';
import { tanstackRouter } from './tanstack-router';
import { tanstackTable } from './tanstack-table';
import { temporal } from './temporal';
import { zod } from './zod';
import { zustand } from './zustand';

/** Where several could answer, the first is asked first. */
export const INTEGRATIONS: readonly Integration[] = [
  next,
  reactRouter,
  tanstackRouter,
  tanstackQuery,
  reactHookForm,
  formik,
  apollo,
  reactIntl,
  i18next,
  lingui,
  chakra,
  swr,
  axios,
  redux,
  zustand,
  tanstackTable,
  mui,
  dayjs,
  luxon,
  moment,
  temporal,
  internationalizedDate,
  decimal,
  prisma,
  immutable,
  zod,
  arktype,
  reactScripts,
  expo,
  msw,
];

export const JEST_PRESETS: string[] = INTEGRATIONS.flatMap(({ jestPreset }) => jestPreset ?? []);

/** Whether some library knows this name, path or code as such. */
export function isKnownAs(kind: keyof SourcePatterns, text: string): boolean {
  return INTEGRATIONS.some(({ source }) => source?.[kind]?.test(text));
}

/** By the package that declares their types. */
export function objectsOf(declarer: string): (Objects & Required<Pick<Objects, 'moduleOf'>>) | undefined {
  const found = INTEGRATIONS.find(
    ({ name, objects }) => objects && (objects.declaredIn?.includes(declarer) ?? name === declarer),
  );
  return found?.objects && { moduleOf: () => found.name, ...found.objects };
}
