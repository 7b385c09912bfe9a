import type { Library } from '../contract';

/** For a prop that takes a schema. Which one its callers pass is not known. */
export const library: Library = {
  moduleOf: (file) => (file.includes('/v3/') ? 'zod/v3' : file.includes('/v4/') ? 'zod/v4' : 'zod'),
  imports: { z: 'z' },
  types: {
    ZodType: ({ call }) => ({ ...call('z.any()'), guess: true, standIn: true }),
    ZodObject: ({ call }) => ({ ...call('z.object({})'), guess: true, standIn: true }),
  },
};
