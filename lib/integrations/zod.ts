import type { Integration } from './contract';

export const zod: Integration = {
  name: 'zod',
  /** For a prop that takes a schema. Which one its callers pass is not known. */
  objects: {
    moduleOf: (file) => (file.includes('/v3/') ? 'zod/v3' : file.includes('/v4/') ? 'zod/v4' : 'zod'),
    imports: { z: 'z' },
    types: {
      ZodType: ({ call }) => ({ ...call('z.any()'), guess: true, standIn: true }),
      ZodObject: ({ call }) => ({ ...call('z.object({})'), guess: true, standIn: true }),
    },
  },
  source: { schemaType: /^\$?Zod|^AnyZod\w+$/ },
  jsonSchemaOptions: { unrepresentable: 'any' },
};
