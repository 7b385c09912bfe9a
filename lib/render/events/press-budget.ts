import type { Trial } from '../contract';
import { type Fiber, fibersBelow } from '../renderers/fibers';

/** After this many openings in a row that showed nothing new, only one run in so many opens anything. */
const SAME_IN_A_ROW = 10;
const ONE_IN = 4;

/** An event costs as much as the page has components and elements. That follows the time which it takes, and is the same on any machine. */
const CREDIT = { first: 6000, eachRun: 1000 };

/** `spares`: it presses only if the component shows nothing otherwise. */
export type Rationed = Trial & { spares?: true };

/** Pressing costs ten times a mount. It is wasted on a menu that is always the same, and would use up a large page's time. */
export class PressBudget {
  private readonly seen = new Set<string>();
  private repeats = 0;
  private turn = 0;
  private readonly credit = { exploring: CREDIT.first, opening: CREDIT.first };

  constructor(private readonly limitsWork: boolean) {}

  /** `revealed` describes what a run's presses brought to light. */
  record(revealed: string): void {
    this.repeats = this.seen.has(revealed) ? this.repeats + 1 : 0;
    this.seen.add(revealed);
  }

  charge({ opensOnly }: Trial, page: Fiber | undefined): void {
    if (this.limitsWork) this.credit[opensOnly ? 'opening' : 'exploring'] -= [...fibersBelow(page)].length;
  }

  /** The trial, with fewer presses if they can be spared. */
  ration(trial: Trial): Rationed {
    if (trial.explore === undefined) return trial;
    const { credit } = this;
    credit.exploring += CREDIT.eachRun;
    credit.opening += CREDIT.eachRun;
    if (!trial.opensOnly && credit.exploring > 0) return trial;
    if (this.repeats >= SAME_IN_A_ROW && ++this.turn % ONE_IN !== 0) return { ...trial, explore: undefined };
    return { ...trial, opensOnly: true, ...(credit.opening <= 0 && { spares: true }) };
  }
}
