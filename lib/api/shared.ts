// Bundled once, as CommonJS, and shared by every entry point, so that there is one copy of each class.
export { default as fc } from 'fast-check';
export { generateProps, init } from './generate-props/generate-props';
export { callOrigin, prefetch } from '../read/typescript/index';
export { checkComponent, describeProps, fuzzComponent } from './check';
export { arbitraryOf, propsOf } from './arbitraries';
export { calledName } from './called-name';
export { MAX_RUNS } from './options/validate';
export { state } from './options/state';
export { defaultSeed } from './seed';
export { conclude, printOnce } from './conclude';
export { configure, withConfigured } from './options/configure';
export { fromHook } from '../values/hook-call';
export { standIn } from '../values/stand-in';
export { FuzzError } from './fuzz-error';
export { countAssertion, currentHost, fastCheckSettings } from './host';
export { locationOf } from '../render/errors/frames';
export { toJsonResult } from '../report/json';
export { search, searchAsync } from './search';
