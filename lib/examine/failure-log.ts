import { INPUTS, inputOf, type Input } from '../schema/fit/deviation';
import { searchTime } from '../platform/clock';
import type { Task } from '../platform/task';
import { throwSiteOf } from '../judge/same-failure';
import { concludeLate, investigate, counterexampleOf, putOff, type Counterexample } from './counterexample';
import { hasFailed, type Failed, type Evaluator } from '../search/evaluator';

/** Failures that turn up while others are shrunk are followed up only until this many renders have been made. */
const RENDERS_FOR_SIDE_FAILURES = 400;
const RETRIES_OF_A_GUESS = 2;
const HITS_BEFORE_AVOIDING_ALLOWED = 4;

/** While the search goes on, a failure is shrunk only far enough to steer around it. */
const RENDERS_DURING_SEARCH = 60;
const SHARE_OF_TIME = { least: 1 / 100, most: 1 / 12 };

/** Keeps one case for each distinct failure, with its smallest and mildest input. */
export class FailureLog {
  private readonly byIdentity = new Map<string, Counterexample>();
  private readonly retries = new Map<Counterexample, number>();

  constructor(private readonly evaluator: Evaluator) {}

  get cases(): Counterexample[] {
    return [...new Set(this.byIdentity.values())];
  }

  /** Whether a crash on valid props is still to be shrunk. */
  get hasOpenCrash(): boolean {
    return this.cases.some((found) => this.isOpen(found) && found.input !== 'invalid');
  }

  /** All hangs are one failure, so another on such input would be no news, and is not worth waiting for. */
  knowsHang(input: Input): boolean {
    return this.cases.some((found) => found.minimal.failure.phase === 'hang' && rank(found) <= INPUTS.indexOf(input));
  }

  /** Takes a failed run. `reserve` is the milliseconds that the runs still to come will need. */
  *record(failed: Failed, reserve = 0): Task<Counterexample> {
    const { deadline, settings } = this.evaluator;
    const { least, most } = SHARE_OF_TIME;
    const share = (deadline - searchTime() - reserve) / 6;
    const allowance = Math.max(settings.timeLimit * least, Math.min(settings.timeLimit * most, share));
    const found = yield* this.consider(failed, 1, Math.min(deadline, searchTime() + allowance));
    found.hits++;
    return found;
  }

  /** Shrinks what is left, the most ordinary first, and follows up the other failures that this brings up. */
  *finish(mayPutOff?: (found: Counterexample) => boolean): Task<void> {
    const { evaluator } = this;
    const openCases = (): Counterexample[] =>
      this.cases.filter((it) => this.isOpen(it)).sort((a, b) => rank(a) - rank(b));
    for (let isFirstLap = true; searchTime() < evaluator.deadline; isFirstLap = false) {
      const open = openCases();
      for (const [index, found] of open.entries()) {
        if (mayPutOff?.(found)) yield* putOff(evaluator, found);
        // At first no case may take the time of all the others.
        const sharers = isFirstLap ? Math.min(3, open.length - index) : 1;
        if (searchTime() < evaluator.deadline)
          yield* investigate(evaluator, found, searchTime() + (evaluator.deadline - searchTime()) / sharers);
      }
      if (open.length > 0) continue;
      const side = evaluator.sideFailures.shift();
      if (!side) break;
      const hasRoom = evaluator.renders < RENDERS_FOR_SIDE_FAILURES || this.byIdentity.has(side.identity);
      if (hasRoom && !side.isAllowed) yield* this.consider(side, 0, evaluator.deadline);
    }
    for (const found of openCases()) if (found.input !== 'invalid') yield* concludeLate(evaluator, found);
  }

  private isOpen(found: Counterexample): boolean {
    return !found.isClosed && !found.minimal.isAllowed;
  }

  private *consider(failed: Failed, hits: number, deadline: number): Task<Counterexample> {
    const { evaluator } = this;
    const known = this.byIdentity.get(failed.identity);
    const isWorthAvoiding = failed.isAllowed && known?.hits === HITS_BEFORE_AVOIDING_ALLOWED;
    if (known && !isWorthAvoiding && (failed.isAllowed || !this.isMilder(failed, known, hits))) return known;

    const onMount = yield* this.onMount(failed);
    const found = onMount ? yield* this.consider(onMount, hits, deadline) : counterexampleOf(failed);
    const isSteerable = found.input !== 'invalid' && (!failed.isAllowed || isWorthAvoiding);
    if (!onMount && isSteerable)
      yield* investigate(evaluator, found, deadline, evaluator.renders + RENDERS_DURING_SEARCH);
    if (!known || onMount) {
      this.byIdentity.set(failed.identity, found);
      return found;
    }
    const isBetter =
      isWorthAvoiding || rank(found) < rank(known) || (known.unshrunk === 'flaky' && found.unshrunk !== 'flaky');
    return isBetter
      ? Object.assign(known, found, {
          hits: known.hits,
          isPutOff: false,
          evidence: { ...found.evidence, example: known.evidence.example },
        })
      : known;
  }

  /** A line that throws for the same props from the constructor and from an update is one bug, best shown on mount. */
  private *onMount({ sample, failure, identity }: Failed): Task<Failed | undefined> {
    if (!sample.update || failure.phase !== 'update') return undefined;
    const mounted = yield* this.evaluator.runOf({ props: sample.update, data: sample.data });
    if (!hasFailed(mounted) || mounted.identity === identity) return undefined;
    return throwSiteOf(mounted.failure.error) === throwSiteOf(failure.error) ? mounted : undefined;
  }

  private isMilder(failed: Failed, known: Counterexample, hits: number): boolean {
    if (INPUTS.indexOf(inputOf(failed.deviation)) >= Math.floor(rank(known))) return false;
    if (!known.evidence.guess && known.unshrunk !== 'flaky') return true;
    const retries = this.retries.get(known) ?? 0;
    this.retries.set(known, retries + hits);
    return hits > 0 && retries < RETRIES_OF_A_GUESS;
  }
}

/** The lower, the more a case says against the component. A guess says less than a wrong type does. */
function rank({ input, evidence }: Counterexample): number {
  return evidence.guess ? INPUTS.indexOf('invalid') + 0.5 : INPUTS.indexOf(input);
}
