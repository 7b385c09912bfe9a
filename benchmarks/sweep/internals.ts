// What the sweep needs beyond the public interface: descriptions of values, which can be printed as source.
export { default as fc } from 'fast-check';
export { arbitraryFor } from '../../lib/generate/arbitrary';
export { memberFor } from '../../lib/generate/judge';
export { Space } from '../../lib/generate/space';
export { assertBuildable } from '../../lib/generate/unbuildable';
export { readDeclaredProps } from '../../lib/read/typescript/index';
export { jsxOf } from '../../lib/report/source';
