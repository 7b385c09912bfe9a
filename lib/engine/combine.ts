import { INPUTS } from '../schema/fit/deviation';
import type { Finding, FuzzResult, PropCoverage } from './result';

type Ranked = Pick<Finding, 'severity' | 'input' | 'regression' | 'beyond'>;
type Totals = Pick<FuzzResult, 'setup' | 'numRuns' | 'shrinkRuns' | 'stoppedEarly' | 'notes' | 'coverage'>;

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

function simpler<Item extends Ranked>(a: Item, b: Item): Item {
  const order =
    Number(a.severity === 'warning') - Number(b.severity === 'warning') ||
    INPUTS.indexOf(a.input) - INPUTS.indexOf(b.input) ||
    a.regression.length - b.regression.length;
  const kept = order <= 0 ? a : b;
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

/** Each failure once, by its simplest input. */
export function distinctFindings<Item extends Ranked>(findings: Item[], causeOf: (finding: Item) => string): Item[] {
  return distinct(findings, causeOf, simpler);
}

/** What two searches of one component add up to, apart from their findings and what follows from those. */
export function totalsOf(first: Totals, second: Totals): Totals {
  return {
    setup: (second.setup?.length ?? 0) > (first.setup?.length ?? 0) ? second.setup : first.setup,
    numRuns: first.numRuns + second.numRuns,
    shrinkRuns: first.shrinkRuns + second.shrinkRuns,
    stoppedEarly:
      second.stoppedEarly === 'time-limit' ? second.stoppedEarly : (first.stoppedEarly ?? second.stoppedEarly),
    notes: distinct(
      [...first.notes, ...second.notes],
      ({ code, prop, message }) => `${code} ${prop ?? message}`,
      (note) => note,
    ),
    coverage: distinct([...first.coverage, ...second.coverage], ({ prop }) => prop, addCoverage),
  };
}

/** One search that got to the component's substance is enough. */
export function depthOf(
  { status, notes }: Pick<FuzzResult, 'status' | 'notes'>,
  ...searches: Pick<FuzzResult, 'shallow'>[]
): Pick<FuzzResult, 'shallow' | 'notes'> {
  const shallow = status === 'passed' && searches.every((it) => it.shallow) ? searches[0]?.shallow : undefined;
  return { shallow, notes: notes.filter(({ code }) => shallow || code !== 'data-not-shown') };
}
