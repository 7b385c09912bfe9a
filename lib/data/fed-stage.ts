import type { Task } from '../platform/task';
import type { Outcome, Stage, Trial } from '../render/contract';
import { changedSource } from '../schema/whole';
import type { AutoSetup } from '../setup/auto-setup';
import type { Note } from '../values/note';
import type { Props } from '../values/value';
import type { DataFeed } from './data-feed';

/** Runs trials with their data, and runs one again where it showed the feed something new. */
export class FedStage implements Stage {
  /** The last run showed something new, so the next probably will. */
  private isLearning = true;

  constructor(
    private readonly feed: DataFeed,
    private readonly stage: AutoSetup,
  ) {}

  get canUpdate(): boolean {
    return this.stage.canUpdate;
  }

  get canFireEvents(): boolean {
    return this.stage.canFireEvents;
  }

  notes(): Note[] {
    return [...this.stage.notes(), ...this.feed.limits.values(), ...this.feed.outOfReach()];
  }

  close(): void {
    this.stage.close();
  }

  /** While there is something to learn, it runs only one trial. */
  *run(trials: readonly Trial[], deadline: number): Task<Outcome[]> {
    const { feed, stage } = this;
    const [known, revision] = [feed.sources.size, feed.revision];
    if (this.isLearning) feed.holders.find(feed.settings.component);
    const fed = trials.slice(0, this.isLearning ? 1 : undefined).map((trial) => feed.fed(trial));
    const skipped = stage.providerErrors.length;
    let outcomes: Outcome[];
    try {
      outcomes = yield* stage.run(
        fed.map((it) => feed.examples?.following(it) ?? it),
        deadline,
      );
    } finally {
      feed.end();
    }
    if (feed.readWantedRoutes()) {
      for (const { failure } of outcomes) if (failure) stage.forget(failure);
      return yield* this.run(trials, deadline);
    }
    if (feed.examples) yield* feed.examples.replay((trial) => this.aside(trial));
    const hasNewCalls = feed.calls.resolve(
      outcomes.some((it) => it.failure ?? it.handled),
      (call) => feed.examples?.adopt(call),
    );
    this.isLearning = hasNewCalls || feed.sources.size > known;
    const last = trials[outcomes.length - 1];
    // A provider that refuses a generated state, such as an empty locale, gets the real one.
    if (last && stage.providerErrors.length > skipped && feed.statesRead.size > 0) {
      stage.providerErrors.pop();
      const refused = new Set(feed.statesRead);
      const data = (): Props =>
        Object.fromEntries(Object.entries(last.data?.() ?? {}).filter(([label]) => !refused.has(changedSource(label))));
      return [...outcomes.slice(0, -1), ...(yield* this.run([{ ...last, data }], deadline))];
    }
    const failure = outcomes.at(-1)?.failure ?? outcomes.at(-1)?.handled;
    if (last?.valid && failure?.phase !== 'hang') yield* this.learn(last, !!failure, hasNewCalls);
    // A reply that was learnt may be asked for again, by a call that has no type of its own.
    feed.calls.ungenerated = feed.calls.ungenerated.filter(({ label }) => !feed.sources.has(label));
    const isOfOldSources = this.isLearning && feed.sources.size === known;
    this.isLearning ||= feed.revision > revision;
    // A call that was not known yet went without its data, so a failure may be of our making, and a store's reads unseen.
    if (isOfOldSources && outcomes.length > 0) {
      return [
        ...outcomes.slice(0, -1),
        ...(yield* this.run(trials.slice(outcomes.length - 1, outcomes.length), deadline)),
      ];
    }
    const met = failure ? [...feed.sources.values()].slice(known) : [];
    for (const { label } of met) feed.preloaded.add(label);
    for (const label of met.length > 0 ? feed.calls.insistedOn(failure?.error) : []) feed.await(label);
    if (failure && (feed.isTooEarly || met.some(({ kind }) => kind === 'loaded'))) stage.forget(failure);
    return feed.isTooEarly && failure ? outcomes.with(-1, { rendered: false, steps: [] }) : outcomes;
  }

  /** A render that is no run, and leaves what is known of the last one as it is. */
  private *aside(trial: Trial): Task<Outcome | undefined> {
    const { feed, stage } = this;
    const [isTooEarly, statesRead] = [feed.isTooEarly, [...feed.statesRead]];
    try {
      return yield* stage.runAsIs(trial);
    } finally {
      feed.end();
      feed.isTooEarly = isTooEarly;
      for (const label of statesRead) feed.statesRead.add(label);
    }
  }

  /** If the trial failed, that may be because it cannot wait for a reply, so the probes are there at mount. */
  private *learn(trial: Trial, hasFailed: boolean, hasNewCalls: boolean): Task<void> {
    const { feed, stage } = this;
    const { preloaded, learner } = feed;
    const render = function* (this: FedStage, probing: Trial): Task<Outcome | undefined> {
      const early = hasFailed ? [...learner.probed].filter((label) => !preloaded.has(label)) : [];
      for (const label of early) preloaded.add(label);
      try {
        return yield* this.aside(feed.fed(probing));
      } finally {
        for (const label of early) preloaded.delete(label);
      }
    };
    // Or it may be for a value of the user's or of a state, which the real one then replaces.
    const isKept = ([label]: [string, unknown]): boolean => {
      const { kind, usual } = feed.sources.get(label) ?? {};
      return !hasFailed || kind === 'reply' || kind === 'loaded' || usual !== undefined;
    };
    const data = (): Props => Object.fromEntries(Object.entries(trial.data?.() ?? {}).filter(isKept));
    yield* learner.learn({ ...trial, data }, stage.providers.length, hasNewCalls, render.bind(this));
  }
}
