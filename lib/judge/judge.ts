import type { Evidence, InputKind, Policy } from './evidence';
import { type Consequence, type Rule, RULES } from './rules';

export type Status = 'passed' | 'failed' | 'needs-setup';

export interface Observed {
  input: InputKind;
  evidence: Evidence;
}

export interface Verdict {
  severity: 'error' | 'warning';
  /** The id of the rule that decided. */
  rule: string;
  /** Why that rule fits, unless the crash speaks for itself. */
  reason?: string;
}

export function ruleFor(
  { input, evidence }: Observed,
  policy: Policy,
): Omit<Verdict, 'severity'> & { outcome: Consequence } {
  const facts = { ...evidence, input };
  const { id, fits, outcome } = RULES.find((rule) => rule.fits(facts)) as Rule;
  const reason = fits(facts);
  return {
    rule: id,
    reason: typeof reason === 'string' ? reason : undefined,
    outcome: typeof outcome === 'function' ? outcome(policy, facts) : outcome,
  };
}

/**
 * One component's status, and the verdict on each of its crashes. A crash that the options leave out has none. A test,
 * further seeds, the callers, a baseline and merged reports all end here. `wasReached`: some sample got as far as the
 * component, past the providers around it.
 */
export function judge(
  crashes: readonly Observed[],
  policy: Policy,
  wasReached = true,
): { status: Status; verdicts: (Verdict | undefined)[] } {
  const ruled = crashes.map((crash) => ruleFor(crash, policy));
  const has = (wanted: Consequence): boolean => ruled.some(({ outcome }) => outcome === wanted);
  // While something is missing from every render, the other crashes may come of that too.
  const isBlocked = ruled.some(({ outcome }, index) => outcome === 'setup' && crashes[index]?.evidence.everyRender);
  const status =
    isBlocked || !wasReached ? 'needs-setup' : has('fail') ? 'failed' : has('setup') ? 'needs-setup' : 'passed';
  const verdicts = ruled.map(({ outcome, ...verdict }): Verdict | undefined => {
    const isError = outcome === 'fail' || (outcome === 'setup' && status === 'needs-setup');
    return outcome === 'off' ? undefined : { ...verdict, severity: isError ? 'error' : 'warning' };
  });
  return { status, verdicts };
}
