import { now } from '../render/clock';
import type { Task } from '../render/task';
import { inputOf } from '../schema/fit/deviation';
import type { Evaluator } from '../search/evaluator';
import type { Counterexample } from '../triage/counterexample';
import { compareFindings, findingOf, severityOf } from '../triage/findings';
import { alwaysFailingPackage } from '../triage/package-failure';
import type { Finding, FuzzResult } from '../triage/result';
import { shallowOf } from '../triage/shallow';
import { needsUnlikelyData } from '../triage/unlikely-data';
import type { Round, SearchContext } from './rounds';

/** A failure, with what can render its samples. */
export interface Case {
  found: Counterexample;
  evaluator: Evaluator;
}

export interface Verdict extends Pick<FuzzResult, 'status' | 'shallow'> {
  reported: (Case & { finding: Finding })[];
  /** One failure ended every valid run. */
  failedAlike: boolean;
  /** It kept the component from rendering. */
  failingPackage: string | undefined;
}

/** Shrinks what is left to shrink. A failure that a later round found again is taken from there. */
export function* casesOf(rounds: Round[]): Task<Case[]> {
  const cases = new Map<string, Case>();
  for (const { failureLog, evaluator } of rounds.toReversed()) {
    if (failureLog.cases.every(({ minimal }) => cases.has(minimal.identity)) && cases.size > 0) continue;
    yield* failureLog.finish();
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
    const again = cases.get(identity);
    const kept = again && !again.found.isGuess && again.found.minimal.deviation <= deviation ? again : old;
    Object.assign(kept.found, { isSaved: old.found.isSaved, isExample: again?.found.isExample ?? false });
    cases.set(identity, kept);
  }
  return [...cases.values()];
}

export function* verdictOn(name: string, context: SearchContext, rounds: Round[], cases: Case[]): Task<Verdict> {
  const { settings, setup, feed, project, deadline, isScan } = context;
  for (const { found, evaluator } of feed ? cases : []) {
    const isOpenToDoubt =
      found.input === 'ordinary' && !found.minimal.isAllowed && !setup.unmetBy(found.minimal.failure);
    // In doubt it is unlikely, since a false alarm costs more than a missed bug.
    const isLate = evaluator.space !== context.space && now() > deadline + settings.timeLimit / 4;
    if (feed && isOpenToDoubt && (isLate || (yield* needsUnlikelyData(evaluator, found, feed, project))))
      found.input = 'extreme';
  }
  const runs = rounds.flatMap((round) => round.runs);
  const shallow = shallowOf(runs);
  const byHits = cases.map(({ found }) => found).sort((a, b) => b.hits - a.hits);
  const packageBehind = (found: Counterexample | undefined): string | undefined =>
    found && isScan && !setup.unmetBy(found.minimal.failure) ? alwaysFailingPackage(found) : undefined;
  const unmet = byHits.filter((found) => setup.unmetBy(found.minimal.failure) ?? packageBehind(found));
  const isBlocked =
    !rounds.some(({ evaluator }) => evaluator.hasRendered) && (byHits.length > 0 || shallow !== 'waiting');
  const crashes =
    !isBlocked && byHits.some((found) => !unmet.includes(found) && severityOf(found, settings) === 'error');
  const blocking = crashes ? undefined : isBlocked ? byHits[0] : unmet[0];

  const reported = cases.flatMap((it) => {
    const severity =
      it.found === blocking ? 'error' : unmet.includes(it.found) ? undefined : severityOf(it.found, settings);
    return severity
      ? [{ ...it, finding: findingOf({ name, space: it.evaluator.space }, it.found, severity, feed?.sources) }]
      : [];
  });
  reported.sort(
    (a, b) => Number(b.found === blocking) - Number(a.found === blocking) || compareFindings(a.finding, b.finding),
  );
  const valid = runs.filter(({ deviation }) => inputOf(deviation) !== 'invalid');
  const status = crashes ? 'failed' : isBlocked || blocking ? 'needs-setup' : 'passed';
  return {
    status,
    shallow: status === 'passed' ? shallow : undefined,
    reported,
    failingPackage: packageBehind(blocking),
    failedAlike:
      (isBlocked || valid.length > 1) &&
      valid.every(({ identity }) => identity !== undefined && identity === byHits[0]?.minimal.identity),
  };
}
