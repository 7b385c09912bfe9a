import { inputOf } from '../schema/fit/deviation';
import type { Run } from './evaluator';

/** Chosen on real scans and on the planted bugs: with fewer runs for each change, crashes on valid input were lost. */
const RUNS = { withoutNews: 16, atLeast: 16, forEachChange: 2 };

/** Tells when further runs have long shown nothing new. */
export class Lull {
  private readonly seen = new Set<string>();
  private hasCrashed = false;
  private runs = 0;
  private lastNews = 0;

  /** `breadth` is how many changes are worth making to the input. A crash may come with no warning in the output. */
  constructor(private readonly breadth: number) {}

  get isLong(): boolean {
    const { runs, lastNews, breadth } = this;
    return (
      !this.hasCrashed && runs >= RUNS.atLeast + RUNS.forEachChange * breadth && runs - lastNews >= RUNS.withoutNews
    );
  }

  note({ variety, identity, reads, deviation, sample: { steps = [] } }: Run): void {
    const { size } = this.seen;
    // Typed text is input too, so each new one counts.
    const presses = steps.map(({ event, target, value }) => `${event} ${target} ${event === 'change' ? value : ''}`);
    for (const it of [`shows ${variety}`, `fails ${identity}`, ...(reads?.read ?? []), ...presses]) this.seen.add(it);
    this.runs++;
    // A known crash uses up runs, and may hide another.
    this.hasCrashed ||= identity !== undefined && inputOf(deviation) !== 'invalid';
    if (this.seen.size > size) this.lastNews = this.runs;
  }
}
