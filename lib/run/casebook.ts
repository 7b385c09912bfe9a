import { INPUTS, inputOf, type Input } from '../generate/judge';
import { now } from '../render/clock';
import type { Task } from '../render/task';
import type { Finding } from '../report/result';
import { seededRandom } from '../values/random';
import { dependenceOf } from './dependence';
import { dependsOnGuess } from './guesses';
import { hasFailed, type Failed, type Lab } from './lab';
import { minimize } from './minimize';

/** One distinct failure. */
export interface Case {
  minimal: Failed;
  /** The mildest kind of input that reproduces it. A guess counts as invalid. */
  input: Input;
  isGuess: boolean;
  /** One of the user's examples fails like this. */
  isExample: boolean;
  isSaved?: boolean;
  dependsOn?: string[];
  unshrunk?: Finding['unshrunk'];
  /** The runs of the search that ended in it. */
  hits: number;
}

/** Failures that turn up while others are shrunk are followed up only while there are fewer cases than this. */
const MAX_CASES = 25;
const CONFIRMATIONS = 3;
const RETRIES_OF_A_GUESS = 2;
const HITS_BEFORE_AVOIDING_ALLOWED = 4;

/** One failure may take this share of the time limit before the search goes on. It is finished afterwards. */
const SHARE_OF_TIME = 1 / 6;
const RENDER_TIMEOUTS_PER_HANG = 8;

/** Keeps one case for each distinct failure, with its smallest and mildest input. */
export class Casebook {
  private readonly byIdentity = new Map<string, Case>();
  private readonly retries = new Map<string, number>();

  constructor(private readonly lab: Lab) {}

  get cases(): Case[] {
    return [...this.byIdentity.values()];
  }

  /** Takes a failed run of the search, and then the other failures that shrinking it brought up. */
  *record(failed: Failed, isExample = false): Task<Case> {
    const found = yield* this.consider(failed, 1);
    found.isExample ||= isExample;
    yield* this.followUp();
    return found;
  }

  /** Spends the time that is left on the cases whose shrinking was put off. */
  *finish(): Task<void> {
    for (const found of this.cases) {
      const isPutOff = found.unshrunk === 'time-limit' && found.minimal.failure.phase !== 'hang';
      if (isPutOff && now() < this.lab.deadline) yield* this.shrink(found, this.lab.deadline);
    }
    yield* this.followUp();
  }

  private *followUp(): Task<void> {
    for (let side; (side = this.lab.sideFailures.shift());) {
      const hasRoom = this.byIdentity.size < MAX_CASES || this.byIdentity.has(side.identity);
      if (hasRoom && !side.isAllowed && now() < this.lab.deadline) yield* this.consider(side, 0);
    }
  }

  private *consider(failed: Failed, hits: number): Task<Case> {
    const known = this.byIdentity.get(failed.identity);
    const fresh = { minimal: failed, input: inputOf(failed.strain), isGuess: false, isExample: false, hits: 0 };
    const found: Case = known ?? fresh;
    this.byIdentity.set(failed.identity, found);
    found.hits += hits;
    if (failed.isAllowed ? found.hits !== HITS_BEFORE_AVOIDING_ALLOWED : known && !this.isMilder(failed, known, hits)) {
      return found;
    }
    const attempt: Case = { ...found, ...fresh, hits: found.hits, isExample: found.isExample, dependsOn: undefined };
    yield* this.investigate(attempt);
    const isBetter = rank(attempt) < rank(found) || (found.unshrunk === 'flaky' && !attempt.unshrunk);
    return !known || failed.isAllowed || isBetter ? Object.assign(found, { unshrunk: undefined }, attempt) : found;
  }

  private isMilder(failed: Failed, known: Case, hits: number): boolean {
    if (INPUTS.indexOf(inputOf(failed.strain)) >= INPUTS.indexOf(known.input)) return false;
    if (!known.isGuess && known.unshrunk !== 'flaky') return true;
    const retries = this.retries.get(failed.identity) ?? 0;
    this.retries.set(failed.identity, retries + hits);
    return hits > 0 && retries < RETRIES_OF_A_GUESS;
  }

  private *investigate(found: Case): Task<void> {
    const { lab } = this;
    const { failure, sample, identity } = found.minimal;
    const isHang = failure.phase === 'hang';
    found.unshrunk = failure.once ? 'once' : undefined;
    // The stage has confirmed a hang already.
    const confirmations = isHang || failure.once ? 0 : found.input === 'invalid' ? 1 : CONFIRMATIONS;
    for (let made = 0; made < confirmations && !found.unshrunk && now() < lab.deadline; made++) {
      const again = yield* lab.repeat(sample);
      if (again.identity !== identity) found.unshrunk = 'flaky';
    }
    if (found.unshrunk) return;
    const { timeLimit, renderTimeout } = lab.settings;
    const share = isHang ? renderTimeout * RENDER_TIMEOUTS_PER_HANG : timeLimit * SHARE_OF_TIME;
    yield* this.shrink(found, Math.min(lab.deadline, now() + share));
  }

  private *shrink(found: Case, deadline: number): Task<void> {
    const { lab } = this;
    const { history, isComplete } = yield* minimize(lab, found.minimal, deadline);
    const confirmed = yield* this.smallestConfirmed(history);
    found.unshrunk = confirmed.unshrunk ?? (isComplete ? undefined : 'time-limit');
    found.minimal = confirmed.minimal;
    found.input = inputOf(found.minimal.strain);
    found.isGuess = false;
    if (found.input === 'invalid' || found.unshrunk === 'flaky') return;
    const random = seededRandom(0);
    if (now() < lab.deadline) found.dependsOn = yield* dependenceOf(lab, random, found.minimal);
    found.isGuess = yield* dependsOnGuess(lab, random, found.minimal, found.dependsOn ?? []);
    if (found.isGuess) found.input = 'invalid';
  }

  /** Hangs are shrunk with a short patience, so the smallest may be merely slow. Other failures may have been luck. */
  private *smallestConfirmed(history: Failed[]): Task<Pick<Case, 'minimal' | 'unshrunk'>> {
    const [original] = history as [Failed];
    const isHang = original.failure.phase === 'hang';
    let unshrunk: Case['unshrunk'];
    for (let back = 1; back < history.length && unshrunk !== 'flaky'; back *= 2) {
      const smallest = history.at(-back) as Failed;
      if (inputOf(smallest.strain) === 'invalid' && !isHang) return { minimal: smallest };
      const again = yield* this.lab.repeat(smallest.sample);
      if (hasFailed(again) && again.identity === original.identity) return { minimal: again, unshrunk };
      unshrunk = isHang ? 'time-limit' : 'flaky';
    }
    return { minimal: original, unshrunk };
  }
}

function rank({ input, isGuess }: Case): number {
  return INPUTS.indexOf(input) + (isGuess ? 0.5 : 0);
}
