import type { Evidence } from '../judge/evidence';
import type { JsonFinding, JsonResult } from '../report/json';
import { causeOf } from '../judge/same-failure';
import { rejudged } from '../report/rejudge';
import { INPUT_RANK } from '../report/crashes';
import { depthOf, distinctFindings, totalsOf } from '../engine/combine';

/** One result for two searches of a component, with each failure once, by its simplest input. */
export function combineSearches(first: JsonResult, second: JsonResult): JsonResult {
  const isBlocked = ({ findings }: JsonResult): boolean => findings.some(({ evidence }) => evidence?.everyRender);
  const joined: JsonResult = {
    ...first,
    status: first.status === 'needs-setup' ? second.status : first.status,
    ...totalsOf(first, second),
    findings: distinctFindings([...first.findings, ...second.findings], causeOf).sort(
      (a, b) => INPUT_RANK[a.input] - INPUT_RANK[b.input],
    ),
  };
  // Once some sample has rendered, a search in which none did has found a crash, and no missing value.
  const unblocked = ({ evidence }: JsonFinding): Evidence | undefined =>
    evidence?.everyRender && !(isBlocked(first) && isBlocked(second))
      ? { everyRender: undefined, lack: evidence.lack?.kind === 'value' ? undefined : evidence.lack }
      : undefined;
  const result = rejudged(joined, unblocked);
  return { ...result, ...depthOf(result, first, second) };
}
