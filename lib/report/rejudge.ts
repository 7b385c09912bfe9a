import type { Evidence, Policy } from '../judge/evidence';
import { judge } from '../judge/judge';
import type { JsonFinding, JsonResult } from './json';

const DEFAULTS: Policy = { invalid: 'warn', extreme: 'warn', latent: 'warn' };

/** A report of an earlier version has only the verdict. */
export function evidenceOf({ evidence, severity, known }: JsonFinding): Evidence {
  return evidence ?? { recorded: known ? 'error' : severity };
}

/** The result as the judge sees it, with more evidence on some findings, or under another policy. */
export function rejudged(
  result: JsonResult,
  more: (finding: JsonFinding) => Evidence | undefined = () => undefined,
  changes: Partial<Policy> = {},
): JsonResult {
  if (result.aborted) return result;
  const policy = { ...DEFAULTS, ...result.policy, ...changes };
  const observed = result.findings.map((it) => ({ ...it, evidence: { ...evidenceOf(it), ...more(it) } }));
  const wasReached = result.status !== 'needs-setup' || result.findings.some((it) => it.evidence?.lack);
  const { status, verdicts } = judge(observed, policy, wasReached);
  const findings = observed.flatMap((finding, index): JsonFinding[] => {
    const { known, callers } = finding.evidence;
    const latent = callers ? (callers.kind === 'send' ? undefined : callers.reason) : finding.latent;
    return verdicts[index] ? [{ ...finding, ...verdicts[index], latent, known: known || undefined }] : [];
  });
  const fails = ({ severity }: JsonFinding): number => Number(severity === 'error');
  return { ...result, policy, status, findings: findings.sort((a, b) => fails(b) - fails(a)) };
}
