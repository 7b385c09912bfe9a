import type { ObjectValue, Value } from '../values/value';
import type { Run } from './evaluator';

/** Props that the planner has yet to repair, filter and pair with an update. */
export interface Draft {
  props: Value;
  /** What the props were changed from. Without it, they are mounted exactly as they are. */
  base?: ObjectValue;
  /** Props for a second render, in place of a transition from the first. */
  update?: () => Value | undefined;
  alwaysUpdates?: boolean;
  /** On an invalid turn: the props hold their mistake already. */
  isMistaken?: boolean;
  /** Is told what came of the run. */
  report?: (run: Run) => void;
}
