import type { Step } from '../render/contract';
import type { Allowance } from '../render/errors/identity';
import type { Props } from '../values/value';

/** What a crash that needs this kind of input does. With `'off'`, no such input is generated. */
export type Treatment = 'fail' | 'warn' | 'off';

/** The options that choose and judge samples. `api/options` says what each means. */
export interface SearchSettings {
  numRuns: number;
  invalid: Treatment;
  extreme: Treatment;
  updates: boolean;
  events: boolean | 'open';
  renderTimeout: number;
  timeLimit: number;
  props?: Props;
  examples?: readonly Props[];
  scenarios?: readonly { props: Props; update?: Props; steps?: Step[] }[];
  filter?: (props: Props) => boolean;
  allow?: readonly Allowance[];
}
