import type { Run } from './evaluator';

/** Chosen on real scans and on the planted bugs: with fewer runs for each change, crashes on valid input were lost. */
const RUNS = { withoutNews: 16, atLeast: 16, forEachChange: 2 };

/** Tells when further runs have long shown nothing new. */
export class Lull {
  private readonly seen = new Set<string>();
  private runs = 0;
  private lastNews = 0;

  /** `breadth` is how many changes are worth making to the input. A crash may come with no warning in the output. */
  constructor(private readonly breadth: number) {}

  get isLong(): boolean {
    const { runs, lastNews, breadth } = this;
    return runs >= RUNS.atLeast + RUNS.forEachChange * breadth && runs - lastNews >= RUNS.withoutNews;
  }

  note({ variety, identity, reads, sample: { steps = [] } }: Run): void {
    const { size } = this.seen;
    // Typed text is input too, so each new one counts.
    const presses = steps.map(({ event, target, value }) => `${event} ${target} ${event === 'change' ? value : ''}`);
    for (const it of [`shows ${variety}`, `fails ${identity}`, ...(reads?.read ?? []), ...presses]) this.seen.add(it);
    this.runs++;
    if (this.seen.size > size) this.lastNews = this.runs;
  }
}
