export {
  arbitraryOf,
  checkComponent,
  configure,
  describeProps,
  fc,
  fromHook,
  FuzzError,
  fuzzComponent,
  generateProps,
  init,
  propsOf,
  standIn,
} from './api/shared';

export type { GeneratePropsOptions } from './api/generate-props/options';
export type { CheckContext, Fault, Phase, Renderer, Step } from './render/contract';
export type { Finding, FuzzResult, PropCoverage, Scenario } from './engine/result';
export type { InputKind } from './judge/evidence';
export type { ArbitraryOfOptions, FuzzOptions, PropsOfOptions } from './api/options/options';
export type { Note } from './values/note';
