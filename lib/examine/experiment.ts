import type { Task } from '../platform/task';
import { rootSite, type Site, sitesOf } from '../schema/fit/sites';
import type { Space } from '../schema/space';
import { changedSource, sourceAt } from '../schema/whole';
import type { Evaluator, Failed, Run } from '../search/evaluator';
import { mapWholes, type Sample, wholesOf } from '../search/sample';
import { replaceAt } from '../values/tree';
import { type ObjectValue, type Value, withEntry } from '../values/value';

/** `other`: another failure came first. Nothing if the sample was not rendered. */
export type Effect = 'same' | 'other' | 'passes' | undefined;

/** One part of a sample's props or data. */
export interface Part extends Site {
  /** 0 for the first render and for the data, and 1 for the update. */
  render: number;
  /** The key of the prop or the source that it lies in. */
  top: string;
  /** The label of that source, if it is one. */
  source?: string;
}

export type Change = [part: Part, value: Value | undefined];

const MOST_RENDERS = 240;
/** Each try that hangs costs real time. */
const MOST_RENDERS_OF_A_HANG = 6;

const topOf = (site: Site): string => (site.parent?.parent ? topOf(site.parent) : (site.key ?? ''));

function sourceOf(site: Site): string | undefined {
  const label = sourceAt(topOf(site));
  return label && changedSource(label);
}

/**
 * Asks of a failure: with this part varied, is it still the same? Renders bound it, and never the clock, so that a slow
 * machine gives the same answers.
 */
export class Experiment {
  readonly space: Space;
  readonly isHang: boolean;
  /** A question went unanswered for want of renders. */
  isUnfinished = false;
  private rendersLeft: number;

  constructor(
    readonly evaluator: Evaluator,
    public failed: Failed,
  ) {
    this.space = evaluator.space;
    this.isHang = failed.failure.phase === 'hang';
    this.rendersLeft = this.isHang ? MOST_RENDERS_OF_A_HANG : MOST_RENDERS;
  }

  /** The props and the data of one render, as one value. */
  root(render = 0): Part {
    return { ...rootSite(this.space, wholesOf(this.failed.sample)[render] as ObjectValue), render, top: '' };
  }

  /** Of the props, the data and the update, shallow ones first in each render. */
  get parts(): Part[] {
    return wholesOf(this.failed.sample).flatMap((whole, render) =>
      sitesOf(this.space, whole)
        .map((site) => ({ ...site, render, top: topOf(site), source: sourceOf(site) }))
        .filter(({ source }) => render === 0 || source === undefined),
    );
  }

  /** The sample with these parts replaced, or removed. */
  varied(...changes: Change[]): Sample {
    return mapWholes(this.failed.sample, (whole, index) =>
      changes.reduce((so, [{ render, path }, value]) => (render === index ? replaceAt(so, path, value) : so), whole),
    );
  }

  /** The sample with these props or sources set, or removed, in both renders. */
  setting(entries: readonly (readonly [key: string, value: Value | undefined])[]): Sample {
    return mapWholes(this.failed.sample, (whole) =>
      entries.reduce((so, [key, value]) => withEntry(so, key, value), whole),
    );
  }

  /** Nothing for a sample that strays further than the failure's own, unless it is a `probe`, which is always rendered anew. */
  *run(sample: Sample, probe = false): Task<Run | undefined> {
    const { evaluator, isHang } = this;
    if (!probe && !evaluator.admits(sample, this.failed.deviation)) return undefined;
    this.isUnfinished ||= this.rendersLeft-- <= 0;
    if (this.isUnfinished) return undefined;
    if (!probe) return yield* evaluator.runOf(sample, isHang);
    // A probe is no sample, so its render does not show that the component can render.
    const { hasRendered } = evaluator;
    const run = yield* evaluator.repeat(sample, isHang);
    evaluator.hasRendered = hasRendered;
    return run;
  }

  *effectOf(sample: Sample, probe = false): Task<Effect> {
    const run = yield* this.run(sample, probe);
    return run && (!run.failure ? 'passes' : run.identity === this.failed.identity ? 'same' : 'other');
  }

  /** Whether the sample gets past this failure, to a pass or to another one. */
  *isCuredBy(sample: Sample, probe = false): Task<boolean> {
    return ((yield* this.effectOf(sample, probe)) ?? 'same') !== 'same';
  }

  /** Of many changes, each that matters alone, with its effect. They are found by halving, since most do not. */
  *thatMatter<Item>(items: Item[], apply: (items: Item[]) => Sample): Task<[Item, Effect][]> {
    const effect = items.length > 0 && !this.isUnfinished ? yield* this.effectOf(apply(items)) : 'same';
    if (effect === 'same') return [];
    if (items.length === 1) return items.map((item) => [item, effect]);
    const half = Math.ceil(items.length / 2);
    return [
      ...(yield* this.thatMatter(items.slice(0, half), apply)),
      ...(yield* this.thatMatter(items.slice(half), apply)),
    ];
  }
}
