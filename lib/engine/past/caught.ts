import type { Stage } from '../../render/contract';

/** A stage on which what the component's own error boundary catches is a failure. A change may have brought that fallback on. */
export function seeingCaught(stage: Stage): Stage {
  return {
    get canUpdate() {
      return stage.canUpdate;
    },
    canFireEvents: stage.canFireEvents,
    *run(trials, deadline) {
      const outcomes = yield* stage.run(trials, deadline);
      const at = outcomes.findIndex(({ failure, handled }, index) => handled && !failure && trials[index]?.valid);
      const outcome = outcomes[at];
      if (!outcome?.handled) return outcomes;
      return [...outcomes.slice(0, at), { ...outcome, failure: { ...outcome.handled, isCaught: true } }];
    },
    notes: () => stage.notes(),
    close: () => stage.close(),
  };
}
