import type { Integration } from './contract';
import { decimal } from './decimal';

export const prisma: Integration = {
  name: '@prisma/client',
  /** Prisma has a copy of decimal.js of its own. The file beside its declarations holds it, and starts no client. */
  objects: {
    declaredIn: ['@prisma/client', '@prisma/client-runtime-utils'],
    moduleOf: (file) => file.replace(/^.*\/node_modules\/|(?:\/dist\/index)?\.d\.[cm]?ts$/g, ''),
    imports: { Decimal: 'Decimal' },
    types: { ...decimal.objects?.types },
  },
};
