export { fuzzProp } from './adapters/jest';
export * from './core';
