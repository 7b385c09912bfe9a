import { type Counterexample, takeUp } from '../examine/counterexample';
import { addEvidence } from '../examine/evidence';
import type { Policy } from '../judge/evidence';
import { judge } from '../judge/judge';
import type { Task } from '../platform/task';
import { inputOf, isOneMistake } from '../schema/fit/deviation';
import type { Evaluator } from '../search/evaluator';
import type { Note } from '../values/note';
import { compareFindings, findingOf } from './findings';
import type { Finding, FuzzResult } from './result';
import type { Round, SearchContext } from './rounds';
import type { EngineSettings } from './settings';
import { shallowOf } from './shallow';
import { unshownData } from './shown';

/** A failure, with what can render its samples. */
export interface Case {
  found: Counterexample;
  evaluator: Evaluator;
}

export interface JudgedCases extends Pick<FuzzResult, 'status' | 'shallow'> {
  policy: Policy;
  /** Which source a shallow pass never showed. */
  unshown?: Note;
  /** The one that decides the status comes first. */
  reported: (Case & { finding: Finding })[];
  /** One failure ended every valid run. */
  failedAlike: boolean;
}

/** Of several mistakes, only shrinking tells the one that matters, which the project may show to happen. */
const hasOneMistake = ({ minimal }: Counterexample): boolean => isOneMistake(minimal.deviation);

/** Shrinks what is left to shrink. A failure that a later round found again is taken from there. */
export function* casesOf(rounds: Round[], { shownWarnings = 'all' }: EngineSettings, isScan: boolean): Task<Case[]> {
  const cases = new Map<string, Case>();
  for (const { failureLog, evaluator } of rounds.toReversed()) {
    if (failureLog.cases.every(({ minimal }) => cases.has(minimal.identity)) && cases.size > 0) continue;
    // A scan puts off the same crashes with any report, so that asking for one changes no verdict.
    yield* failureLog.finish(isScan ? hasOneMistake : () => shownWarnings !== 'all');
    for (const found of failureLog.cases) {
      if (!cases.has(found.minimal.identity)) cases.set(found.minimal.identity, { found, evaluator });
    }
  }
  return [...cases.values()];
}

/** A failure that was both saved and found again is reported once, from the milder input. */
export function withSaved(searched: Case[], saved: Case[]): Case[] {
  const cases = new Map(searched.map((it) => [it.found.minimal.identity, it]));
  for (const old of saved) {
    const { identity, deviation } = old.found.minimal;
    const again = cases.get(identity)?.found;
    const isMilder = again && !again.evidence.guess && again.minimal.deviation <= deviation;
    const kept = isMilder ? (cases.get(identity) as Case) : old;
    Object.assign(kept.found, { isSaved: old.found.isSaved, hits: again?.hits ?? old.found.hits });
    kept.found.evidence.example = again?.evidence.example;
    cases.set(identity, kept);
  }
  return [...cases.values()];
}

function shownAmong(
  { status, reported }: Pick<JudgedCases, 'status' | 'reported'>,
  { shownWarnings = 'all' }: EngineSettings,
): JudgedCases['reported'] {
  if (shownWarnings === 'doubts') return reported.filter(({ finding }) => finding.rule !== 'wrong-type');
  // An error carries the whole result.
  if (status !== 'passed' || shownWarnings === 'all') return reported;
  return reported.slice(0, shownWarnings === 'first' ? 1 : 0);
}

/** Completes each case's evidence, and asks the judge. */
export function* judgeCases(name: string, context: SearchContext, rounds: Round[], cases: Case[]): Task<JudgedCases> {
  const runs = rounds.flatMap((round) => round.runs);
  const valid = runs.filter(({ deviation }) => inputOf(deviation) !== 'invalid');
  const byHits = cases.map(({ found }) => found).sort((a, b) => b.hits - a.hits);
  const commonest = byHits.find(({ input }) => input !== 'invalid');
  const hasRendered = rounds.some(({ evaluator }) => evaluator.hasRendered);
  // A few runs may have been skipped, as one is that came before the reply which the application waits for.
  const others = valid.filter(({ failure }) => !failure);
  const areSkipped = others.every(({ shallow }) => !shallow) && others.length <= valid.length / 2;
  const isBlocked = !hasRendered && commonest !== undefined && areSkipped;
  if (isBlocked) commonest.evidence.everyRender = true;
  for (const { found, evaluator } of cases) yield* addEvidence(evaluator, found, context);

  const shallow = shallowOf(runs);
  const policy: Policy = { invalid: context.settings.invalid, extreme: context.settings.extreme, latent: 'warn' };
  const wasReached = hasRendered || isBlocked || shallow === 'waiting';
  const decide = (): Pick<JudgedCases, 'status' | 'reported'> => {
    const { status, verdicts } = judge(
      cases.map(({ found }) => found),
      policy,
      wasReached,
    );
    const reported = cases.flatMap((it, index) => {
      const verdict = verdicts[index];
      const subject = { name, space: it.evaluator.space };
      return verdict ? [{ ...it, finding: findingOf(subject, it.found, verdict, context.feed?.sources) }] : [];
    });
    const blocking = status === 'needs-setup' ? (byHits.find(({ evidence }) => evidence.lack) ?? commonest) : undefined;
    reported.sort(
      (a, b) => Number(b.found === blocking) - Number(a.found === blocking) || compareFindings(a.finding, b.finding),
    );
    return { status, reported };
  };
  let { status, reported } = decide();
  for (;;) {
    const shown = shownAmong({ status, reported }, context.settings);
    const due = shown.filter(({ found }) => found.isPutOff);
    if (due.length === 0) break;
    for (const { found, evaluator } of due) {
      yield* takeUp(evaluator, found);
      yield* addEvidence(evaluator, found, context);
    }
    ({ status, reported } = decide());
  }
  const unshown = status === 'passed' && context.feed ? yield* unshownData(context.feed, rounds) : undefined;
  return {
    status,
    shallow:
      status !== 'passed' ? undefined : context.feed?.outOfReach().length ? 'waiting' : (shallow ?? unshown?.shallow),
    unshown: unshown?.note,
    policy,
    reported,
    failedAlike:
      (isBlocked || valid.length > 1) &&
      valid.every(({ identity }) => identity && identity === commonest?.minimal.identity),
  };
}
