import { failureKey } from '../judge/same-failure';
import type { Failure, Outcome, Stage, StageSettings, Trial } from '../render/contract';
import type { Task } from '../platform/task';
import type { Note } from '../values/note';
import { messageOf } from '../values/print/thrown';
import { adviceOn } from './advice';
import { Candidates } from './candidates';
import { Modules } from '../platform/modules';
import { isShown, suspicionsOf } from './suspicion';
import type { Project } from './project';
import type { Reads } from './reads';
import type { Provider } from './provider';
import { inside, Tryout, unhandled } from './tryout';
import { type Resolution, Resolver, type Unmet } from './resolver';

/** A stage that supplies what a valid sample fails for the lack of, and keeps it for the samples that follow. */
export class AutoSetup implements Stage {
  providers: Provider[] = [];
  /** The renders spent on finding them. */
  renders = 0;
  /** By failure: what it lacks, or nothing if it is the component's own. */
  private readonly diagnoses = new Map<string | undefined, Unmet | undefined>();
  private hasRendered = false;
  /** What the providers threw, for each sample that was skipped. */
  readonly providerErrors: unknown[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly settings: StageSettings,
    /** Without it, a missing provider is only told from a crash. */
    private readonly project: Project | undefined,
    /** With it, as in the scan, a context is supplied because it is read. */
    private readonly reads?: Reads,
  ) {}

  get canUpdate(): boolean {
    return this.stage.canUpdate;
  }

  get canFireEvents(): boolean {
    return this.stage.canFireEvents;
  }

  /** What a failure lacks, if it is a matter of set-up. */
  unmetBy(failure: Failure): Unmet | undefined {
    const unmet = this.diagnoses.get(failureKey(failure));
    return this.isRealLack(unmet) ? unmet : undefined;
  }

  /** For a failure that came of a run without its data. */
  forget(failure: Failure): void {
    this.diagnoses.delete(failureKey(failure));
  }

  /** Many of a package's contexts are optional, and a component that has rendered can do without. */
  private isRealLack(unmet: Unmet | undefined): boolean {
    return unmet !== undefined && (unmet.need.evidence !== 'optional' || !this.hasRendered);
  }

  *run(trials: readonly Trial[], deadline: number): Task<Outcome[]> {
    const all = yield* this.runSupplied(trials, deadline);
    const hiding = all.findIndex(
      ({ handled }, index) => handled && trials[index]?.valid && !this.diagnoses.has(failureKey(handled)),
    );
    const outcomes = hiding < 0 ? all : all.slice(0, hiding + 1);
    this.hasRendered ||= outcomes.some(({ rendered, failure, handled }) => rendered && !failure && !handled);
    const last = outcomes.at(-1);
    if (!last) return outcomes;
    const seen = hiding < 0 ? last : unhandled(last);
    const { failure, steps } = seen;
    const trial = trials[outcomes.length - 1] as Trial;
    if (!failure || failure.identity !== undefined) return outcomes;
    if (failure.outside) {
      // A wrapper that has worked may fail on generated data, which is no fault of the component's.
      const isOursToBlame = this.providers.length > 0 || (this.hasRendered && this.settings.patches !== undefined);
      if (!isOursToBlame) return outcomes;
      this.providerErrors.push(failure.error);
      return outcomes.with(-1, { rendered: false, steps: [] });
    }
    if (!trial.valid || this.diagnoses.has(failureKey(failure))) return outcomes;
    const repeatable = { ...trial, steps, explore: undefined };
    const { providers, outcome, unmet } = yield* this.resolve(repeatable, seen);
    if (outcome.failure) this.diagnoses.set(failureKey(outcome.failure), unmet);
    if (providers === this.providers) return outcomes;
    this.providers = providers;
    return [...outcomes.slice(0, -1), ...(yield* this.run([trial], deadline))];
  }

  /** Within the providers that are known. Nothing is concluded from it. */
  *runAsIs(trial: Trial): Task<Outcome | undefined> {
    this.renders++;
    return (yield* this.stage.run([inside(this.providers, trial)], Infinity))[0];
  }

  /** Runs the trials again for as long as what they read brings in providers. */
  private *runSupplied(trials: readonly Trial[], deadline: number): Task<Outcome[]> {
    const { project, providers, reads, settings } = this;
    if (reads) reads.isWatching = true;
    const outcomes = yield* this.stage.run(
      trials.map((trial) => inside(providers, trial)),
      deadline,
    );
    if (reads) reads.isWatching = false;
    const index = outcomes.findLastIndex(({ failure }, at) => trials[at]?.valid && failure?.identity === undefined);
    const needs = index < 0 ? [] : (reads?.take() ?? []);
    if (!project || needs.length === 0) return outcomes;
    const outcome = unhandled(outcomes[index] as Outcome);
    const tryout = new Tryout(settings, { ...(trials[index] as Trial), steps: outcome.steps, explore: undefined });
    try {
      this.providers = yield* this.resolver(tryout, project.application).supply(providers, outcome, needs);
    } finally {
      this.renders += tryout.renders;
      tryout.close();
    }
    return this.providers === providers ? outcomes : yield* this.runSupplied(trials, deadline);
  }

  private resolver(tryout: Tryout, project: Project): Resolver {
    return new Resolver(tryout, new Candidates(project, new Modules(this.settings.synchronous)), project, !!this.reads);
  }

  private *resolve(trial: Trial, outcome: Outcome): Task<Resolution> {
    const { project, providers, settings } = this;
    const tryout = new Tryout(settings, trial);
    try {
      if (project) return yield* this.resolver(tryout, project).resolve(providers, outcome);
      const [need] = yield* suspicionsOf(outcome.failure as Failure, (observer) =>
        tryout.component(providers, observer),
      );
      return { providers, outcome, unmet: need && isShown(need) ? { need } : undefined };
    } finally {
      this.renders += tryout.renders;
      tryout.close();
    }
  }

  notes(): Note[] {
    const unmet = [...this.diagnoses.values()].find((it) => this.isRealLack(it) && !it?.isNeverProvided);
    const notes = [...this.stage.notes(), ...(unmet ? [adviceOn(unmet, this.project !== undefined)] : [])];
    if (this.providerErrors.length === 0) return notes;
    const message =
      `Some samples were skipped, since a provider around the component threw "${messageOf(this.providerErrors[0]).split('\n')[0]}". ` +
      'To check them, give one that works as the wrapper.';
    return [...notes, { code: 'provider-failed', message }];
  }

  close(): void {
    this.stage.close();
  }
}
