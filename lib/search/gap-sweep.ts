import { areApart, gapsAlong, gapsOf, withGap, type Gap } from '../generate/mutation/gaps';
import type { Space } from '../schema/space';
import { keyOf as valueKey } from '../values/key';
import { pickWeighted, type Random } from '../values/random';
import type { ObjectValue } from '../values/value';
import type { Run } from './evaluator';
import type { Pass } from './richness';
import type { Steering } from './steering';
import type { Draft } from './draft';

interface Waiting {
  gap: Gap;
  /** How many gaps may share its run. Where one may have hidden the others, each is tried again with half as many. */
  room: number;
  retries: number;
}

/** How strongly the project hints that the required field at the end of these keys can be missing, from 0. An item has no key. */
export type Doubt = (keys: (string | undefined)[]) => number;

const keyOf = ({ label, steps, empty }: Gap): string => `${label} ${steps.length} ${empty && valueKey(empty)}`;

/** Gaps that renders have passed by unread hide nothing, so this many share a run at least. */
const UNREAD_PER_RUN = 12;
const RETRIES = 3;

/** Tries each gap once, in props that have rendered: one to a run while the runs suffice, and else several. */
export class GapSweep {
  private waiting: Waiting[] = [];
  /** Those that have had their turn in props that were seen to lead to them, or will have it. */
  private readonly listed = new Set<string>();
  private labelsRead = 0;
  private readonly failures = new Set<string | undefined>();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
    private readonly steering: Steering,
    private readonly mistakes: boolean,
    private readonly doubt?: Doubt,
    private readonly mostRuns = Infinity,
  ) {
    this.waiting = this.waitingFor(gapsOf(space));
  }

  private waitingFor(gaps: Gap[]): Waiting[] {
    return gaps
      .filter(({ isMistake }) => isMistake === this.mistakes)
      .map((gap) => ({ gap, room: Infinity, retries: RETRIES }));
  }

  /** Adds what a render has newly read: a gap too deep in a large type to be listed, or one whose turn came too early. */
  private followReads(): void {
    const { read } = this.steering.reads;
    if (read.size === this.labelsRead) return;
    this.labelsRead = read.size;
    for (const { gap } of this.waiting) if (read.has(gap.label)) this.listed.add(keyOf(gap));
    const news = gapsAlong(this.space, (label) => read.has(label)).filter(
      (gap) => read.has(gap.label) && !this.listed.has(keyOf(gap)),
    );
    for (const gap of news) this.listed.add(keyOf(gap));
    this.waiting.push(...this.waitingFor(news));
  }

  private readonly doubtOf = ({ gap, retries }: Waiting): number =>
    this.doubt && retries === RETRIES && this.steering.useOf(gap.label) === 'read'
      ? this.doubt(gap.steps.filter(({ shape }) => shape.kind !== 'call').map(({ field }) => field?.name))
      : 0;

  /** Whether a gap is waiting that is read and doubted, so that its crash could fail a scan. */
  get hasDoubted(): boolean {
    if (!this.doubt) return false;
    this.followReads();
    return this.waiting.some(this.doubtOf);
  }

  /** `runsLeft` are those that the sweep may still have. `fallback` serves while nothing has rendered. */
  draft(runsLeft: number, fallback: () => ObjectValue): Draft | undefined {
    const { space, random, steering } = this;
    this.followReads();
    const [read, unknown, unread] = (['read', 'unknown', 'unread'] as const).map((use) =>
      this.waiting.filter(({ gap }) => steering.useOf(gap.label) === use),
    ) as [Waiting[], Waiting[], Waiting[]];
    const strongest = Math.max(1, ...read.map(this.doubtOf));
    const doubted = read.filter((it) => this.doubtOf(it) === strongest);
    const live = doubted.length > 0 ? doubted : [...read, ...unknown];
    const [first] = [...live, ...unread];
    if (!first) return undefined;
    const share = Math.ceil((live.length || unread.length) / Math.max(1, Math.min(runsLeft, this.mostRuns)));
    const size = Math.min(first.room, live.length > 0 ? share : Math.max(share, UNREAD_PER_RUN));
    const pass = this.passFor(first.gap);
    let props = pass?.props ?? fallback();
    const group: Waiting[] = [];
    for (const next of live.length > 0 ? live : unread) {
      if (group.length >= size) break;
      if (next.room < size || !group.every(({ gap }) => areApart(gap, next.gap))) continue;
      this.waiting = this.waiting.filter((other) => other !== next);
      const changed = withGap(space, random, props, next.gap);
      if (changed) group.push(next);
      props = changed ?? props;
    }
    props = steering.withRenderedGuesses(props);
    const isMistaken = first.gap.isMistake;
    return group.length > 0 ? { props, isMistaken, report: (run) => this.learn(group, pass, run) } : undefined;
  }

  /** Best is a render that read the field, and else one that read the most of the way to it. */
  private passFor({ label }: Gap): Pass | undefined {
    let passes = this.steering.passed;
    for (let way = label; way !== ''; way = way.slice(0, way.lastIndexOf('\n'))) {
      const readers = passes.filter(({ reads }) => reads?.read.has(way));
      if (readers.length === 0) continue;
      passes = readers;
      break;
    }
    // An example holds what opens a branch, so it is varied a field at a time.
    if (passes.some(({ isExample }) => isExample)) passes = passes.filter(({ isExample }) => isExample);
    const weightOf = ({ variety, reads, isShallow }: Pass): number =>
      (1 + variety + (reads?.read.size ?? 0)) ** 4 * (isShallow ? 0.01 : 1);
    return passes.length > 0 ? pickWeighted(this.random, passes, weightOf) : undefined;
  }

  private learn(group: Waiting[], pass: Pass | undefined, run: Run): void {
    const { failure, identity, variety = 0, reads } = run;
    const hasCrashed = failure !== undefined && failure.phase !== 'update';
    const isNews = hasCrashed && !this.failures.has(identity);
    if (hasCrashed) this.failures.add(identity);
    if (group.length > 1) {
      // An early return for one gap hides the others, as a crash does.
      const mayHide =
        hasCrashed || variety < (pass?.variety ?? 0) || (reads?.read.size ?? 0) < (pass?.reads?.read.size ?? 0) / 2;
      const room = Math.ceil(group.length / 2);
      const hidden = group.filter(({ gap }) => hasCrashed || !reads?.read.has(gap.label));
      if (mayHide) this.waiting.push(...hidden.map((waiting) => ({ ...waiting, room })));
      return;
    }
    // The run may have ended, or turned away, before it came to the gap.
    const isDoubtful = ({ gap }: Waiting): boolean =>
      hasCrashed
        ? !gap.isMistake && (!isNews || !pass?.reads?.read.has(gap.label))
        : !!reads?.given.has(gap.label) && !reads.read.has(gap.label);
    const again = group.filter((waiting) => waiting.retries > 0 && isDoubtful(waiting));
    this.waiting.push(...again.map((waiting) => ({ ...waiting, retries: waiting.retries - 1 })));
  }
}
