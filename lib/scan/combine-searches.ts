import type { Evidence } from '../judge/evidence';
import type { JsonFinding, JsonResult } from '../report/json';
import { causeOf } from '../judge/same-failure';
import { rejudged } from '../report/rejudge';
import { INPUT_RANK } from '../report/crashes';
import type { PropCoverage } from '../engine/result';

function distinct<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  join: (a: Item, b: Item) => Item,
): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) {
    const earlier = byKey.get(keyOf(item));
    byKey.set(keyOf(item), earlier ? join(earlier, item) : item);
  }
  return [...byKey.values()];
}

function compareFindings(a: JsonFinding, b: JsonFinding): number {
  return (
    Number(a.severity === 'warning') - Number(b.severity === 'warning') || INPUT_RANK[a.input] - INPUT_RANK[b.input]
  );
}

function simpler(a: JsonFinding, b: JsonFinding): JsonFinding {
  const kept = (compareFindings(a, b) || a.regression.length - b.regression.length) <= 0 ? a : b;
  return a.beyond || b.beyond ? { ...kept, beyond: { ...b.beyond, ...a.beyond } } : kept;
}

function addCoverage(a: PropCoverage, b: PropCoverage): PropCoverage {
  const members = distinct(
    [...(a.members ?? []), ...(b.members ?? [])],
    ({ type }) => type,
    (first, second) => ({ type: first.type, runs: first.runs + second.runs }),
  );
  return { prop: a.prop, runs: a.runs + b.runs, ...(members.length > 0 && { members }) };
}

/** One result for two searches of a component, with each failure once, by its simplest input. */
export function combineSearches(first: JsonResult, second: JsonResult): JsonResult {
  const isBlocked = ({ findings }: JsonResult): boolean => findings.some(({ evidence }) => evidence?.everyRender);
  const joined: JsonResult = {
    ...first,
    status: first.status === 'needs-setup' ? second.status : first.status,
    setup: (second.setup?.length ?? 0) > (first.setup?.length ?? 0) ? second.setup : first.setup,
    numRuns: first.numRuns + second.numRuns,
    shrinkRuns: first.shrinkRuns + second.shrinkRuns,
    stoppedEarly: first.stoppedEarly ?? second.stoppedEarly,
    findings: distinct([...first.findings, ...second.findings], causeOf, simpler).sort(
      (a, b) => INPUT_RANK[a.input] - INPUT_RANK[b.input],
    ),
    notes: distinct(
      [...first.notes, ...second.notes],
      ({ code, prop, message }) => `${code} ${prop ?? message}`,
      (note) => note,
    ),
    coverage: distinct([...first.coverage, ...second.coverage], ({ prop }) => prop, addCoverage),
  };
  // Once some sample has rendered, a search in which none did has found a crash, and no missing value.
  const unblocked = ({ evidence }: JsonFinding): Evidence | undefined =>
    evidence?.everyRender && !(isBlocked(first) && isBlocked(second))
      ? { everyRender: undefined, lack: evidence.lack?.kind === 'value' ? undefined : evidence.lack }
      : undefined;
  const result = rejudged(joined, unblocked);
  // One search that got to the component's substance is enough.
  const shallow = result.status === 'passed' && second.shallow ? first.shallow : undefined;
  return { ...result, shallow, notes: result.notes.filter(({ code }) => shallow || code !== 'data-not-shown') };
}
