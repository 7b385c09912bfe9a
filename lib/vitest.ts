export { fuzzProp } from './adapters/vitest';
export * from './core';
