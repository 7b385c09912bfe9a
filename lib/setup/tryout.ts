import { createElement, type ReactElement, useContext } from 'react';
import type { Outcome, Stage, StageSettings, Trial } from '../render/contract';
import { openStage } from '../render/stage';
import type { Task } from '../platform/task';
import type { Props } from '../values/value';
import { type AnyContext, defaultOf, type HookObserver, spyOnHooks } from './hook-spy';
import { type Provider, surrounding } from './provider';

/** The same trial inside these providers. */
export function inside(providers: readonly Provider[], trial: Trial): Trial {
  if (providers.length === 0) return trial;
  let latest: Props = {};
  const { update } = trial;
  return {
    ...trial,
    props: () => (latest = trial.props()),
    update: update && (() => (latest = update())),
    surround() {
      const inner = trial.surround?.() ?? ((element) => element);
      const outer = surrounding(providers);
      return (element) => outer(inner(element), latest);
    },
  };
}

/** As it would be without the component's own error boundary, whose fallback would hide that a provider is missing. */
export function unhandled(outcome: Outcome): Outcome {
  return outcome.handled && !outcome.failure ? { ...outcome, failure: outcome.handled, rendered: false } : outcome;
}

/** Tries providers out, on stages of its own, so that the attempts that fail leave no notes. */
export class Tryout {
  renders = 0;
  private asked: { context: AnyContext; value: unknown; lastRead?: unknown } | undefined;
  private observer: HookObserver | undefined;
  private readonly stages = new Map<unknown, Stage>();

  constructor(
    private readonly settings: StageSettings,
    private readonly trial: Trial,
  ) {}

  private readonly Probe = (): ReactElement => {
    if (this.asked) {
      useContext(this.asked.context);
      this.asked.value = this.asked.lastRead;
    }
    return createElement('span', null, 'probe');
  };

  /** Whether these providers give a context a value. Unknown if they do not show their children. */
  *provide(providers: readonly Provider[], context: AnyContext): Task<boolean | undefined> {
    const asked: typeof this.asked = (this.asked = { context, value: defaultOf(context) });
    // What the hook returns may have been changed by a reader of data. This observer is told first.
    const { rendered } = yield* this.probe(providers, { context: (_, value) => (asked.lastRead = value) });
    this.asked = undefined;
    return !Object.is(asked.value, defaultOf(context)) || (rendered ? false : undefined);
  }

  /** The sample that failed. */
  readonly component = (providers: readonly Provider[], observer?: HookObserver): Task<Outcome> =>
    this.run(this.settings.component, inside(providers, this.trial), observer);

  /** Something that needs nothing, to see whether the providers render their children. */
  readonly probe = (providers: readonly Provider[], observer?: HookObserver): Task<Outcome> =>
    this.run(this.Probe, inside(providers, { props: this.trial.props, valid: false }), observer);

  private *run(component: StageSettings['component'], trial: Trial, observer?: HookObserver): Task<Outcome> {
    const patches = [spyOnHooks(() => this.observer), ...(this.settings.patches ?? [])];
    const stage =
      this.stages.get(component) ?? openStage({ ...this.settings, component, patches, check: undefined, failOn: [] });
    this.stages.set(component, stage);
    this.observer = observer;
    this.renders++;
    try {
      return unhandled((yield* stage.run([trial], Infinity))[0] as Outcome);
    } finally {
      this.observer = undefined;
    }
  }

  close(): void {
    for (const stage of [...this.stages.values()].reverse()) stage.close();
  }
}
