import type { Integration } from './contract';

export const msw: Integration = {
  name: 'msw',
  isTestTool: true,
  source: {
    browserImport: /["']msw\/browser["']/,
    handler: /\b(?:(?:http|rest)\.(?:get|post|put|patch|delete|all)|graphql\.(?:query|mutation))\b/,
    // Version 1 has `res(ctx.json(…))` and `res(ctx.data(…))`.
    jsonReply: /^(?:(?:HttpResponse|Response|ctx)\.json|ctx\.data)$/,
  },
};
