// What the sweep needs beyond the public interface: descriptions of values, which can be printed as source.
export { default as fc } from 'fast-check';
export { arbitraryFor } from '../../lib/api/arbitrary';
export { memberFor } from '../../lib/schema/fit/deviation';
export { Space } from '../../lib/schema/space';
export { assertBuildable } from '../../lib/schema/unbuildable';
export { readDeclaredProps } from '../../lib/read/typescript/index';
export { jsxOf } from '../../lib/values/print/source';
export { asWritten } from '../../lib/schema/fit/as-written';
