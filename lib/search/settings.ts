import type { Treatment } from '../judge/evidence';
import type { Step } from '../render/contract';
import type { Allowance } from '../render/errors/allowance';
import type { Feedback } from '../values/feedback';
import type { Props } from '../values/value';

/** The options that choose and judge samples. `api/options` says what each means. */
export interface SearchSettings {
  numRuns: number;
  invalid: Treatment;
  extreme: Treatment;
  nulls?: 'fail' | 'warn';
  updates: boolean;
  events: boolean | 'open';
  dataLearning?: boolean;
  renderTimeout: number;
  timeLimit: number;
  props?: Props;
  examples?: readonly Props[];
  scenarios?: readonly {
    props: Props;
    update?: Props;
    steps?: Step[];
    data?: Props;
    dataUpdate?: Props;
    feedback?: Feedback;
  }[];
  filter?: (props: Props) => boolean;
  allow?: readonly Allowance[];
}
