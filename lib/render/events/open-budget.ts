import type { Trial } from '../contract';

/** After this many openings in a row that showed nothing new, only one run in so many opens anything. */
const SAME_IN_A_ROW = 10;
const ONE_IN = 4;

/** Opening a menu costs ten times a mount, which is wasted on a menu that is the same whatever the props. */
export class OpenBudget {
  private readonly seen = new Set<string>();
  private repeats = 0;
  private turn = 0;

  /** `revealed` describes what a run's presses brought to light. */
  record(revealed: string): void {
    this.repeats = this.seen.has(revealed) ? this.repeats + 1 : 0;
    this.seen.add(revealed);
  }

  /** The trial, without its presses if they can be spared. */
  ration(trial: Trial): Trial {
    if (!trial.opensOnly || trial.explore === undefined || this.repeats < SAME_IN_A_ROW) return trial;
    return ++this.turn % ONE_IN === 0 ? trial : { ...trial, explore: undefined };
  }
}
