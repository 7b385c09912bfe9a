export {
  arbitraryOf,
  checkComponent,
  configure,
  describeProps,
  fc,
  FuzzError,
  fuzzComponent,
  generateProps,
  init,
  propsOf,
} from './run/engine';

export type { GeneratePropsOptions } from './generate/generate-props';
export type { CheckContext, Fault, Phase, Renderer, Step } from './render/contract';
export type { Finding, FuzzResult, InputKind, PropCoverage, Scenario } from './report/result';
export type { ArbitraryOfOptions, FuzzOptions, PropsOfOptions } from './run/options';
export type { Note } from './values/note';
