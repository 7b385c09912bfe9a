// What a search leaves to be asked of an earlier version of its component, and what that version answers.
import type { Counterexample } from '../../examine/counterexample';
import { needsOf } from '../../examine/needs';
import type { Task } from '../../platform/task';
import type { Need } from '../../read/typescript/callers/need';
import type { Failure, Shallow } from '../../render/contract';
import { inputOf } from '../../schema/fit/deviation';
import { sourceAt, wholeOf } from '../../schema/whole';
import type { Evaluator, Run, WatchedSample } from '../../search/evaluator';
import { sampleKey } from '../../search/sample';
import { keyOf } from '../../values/key';
import { objectOf } from '../../values/value';
import { jsxOf, sourceOf } from '../../values/print/source';
import { messageOf } from '../../values/print/thrown';
import { type StoredFailure, toStored } from '../saved/format';

export interface Question {
  input: StoredFailure;
  jsx: string;
  dataLines?: string[];
  /** The keys of the props and sources that decide it. Without it, all may. */
  matters?: string[];
}

/** What to ask about one crash. */
export interface Probe {
  /** The smallest input. It is missing if it holds a value of the user's which cannot be made again. */
  smallest?: Question;
  /** Others that crash alike, since a change may have widened an old crash. */
  others: Question[];
  /** For a crash that fails only if it is new: what its callers would have to send. */
  needs?: Need[];
}

/** Something short of a crash that a valid input brought. */
export interface Oddity extends Question {
  kind: 'shows-nothing' | 'garbage-text' | 'console-error';
  identity?: string;
  message?: string;
}

export interface Answer<Crash = Failure> {
  /** `partial`: something that matters does not exist in this version, such as a prop, a source or a step's target. */
  fit: 'whole' | 'partial' | 'forbidden';
  rendered: boolean;
  shallow?: Shallow;
  crash?: Crash;
  /** The identities of the garbage and the warnings that it drew. */
  noticed: string[];
}

export interface Past<Crash = Failure> {
  /** One for each question. */
  answers: Answer<Crash>[];
  hasRendered: boolean;
  /** What its own few runs met on valid input. */
  crashes: Crash[];
  /** All that React warned of. It says most things only once, and perhaps not to the input that asks. */
  warnings: string[];
}

/** With `--against`. The search fills in `oddities`, or `past` if it is given questions. */
export interface Comparison {
  asked?: {
    questions: Question[];
    /** The props that the later version has. */
    props: string[];
  };
  oddities?: Oddity[];
  past?: Past;
}

const MOST = { others: 6, empty: 3, noticed: 6 };

function questionOf(name: string, run: Run): Question[] {
  const input = toStored(run);
  const dataLines = run.sample.data?.entries.map(([label, value]) => `${label} → ${sourceOf(value)}`);
  return input ? [{ input, jsx: jsxOf(name, run.sample.props), dataLines }] : [];
}

export function* probeOf(
  name: string,
  evaluator: Evaluator,
  found: Counterexample,
  runs: Run[],
  lacksNeeds: boolean,
): Task<Probe> {
  const { minimal, input, evidence, dependsOn, unshrunk, breach } = found;
  const [smallest] = questionOf(name, minimal);
  const crashed = runs.filter(
    ({ identity, deviation }) => identity === minimal.identity && deviation <= minimal.deviation,
  );
  const distinct = new Map(crashed.map((run) => [sampleKey(run.sample), run]));
  distinct.delete(sampleKey(minimal.sample));
  // Those come first that differ from the smallest in what decides the crash.
  const coreOf = ({ sample }: Run): string =>
    keyOf(objectOf(wholeOf(sample).entries.filter(([key]) => dependsOn?.includes(key))));
  const repeatsCore = (run: Run): number => Number(coreOf(run) === coreOf(minimal));
  const alike = [...distinct.values()].sort((a, b) => repeatsCore(a) - repeatsCore(b));
  const isRepeatable = unshrunk !== 'flaky' && unshrunk !== 'once' && minimal.failure.phase !== 'hang';
  const hasNeeds = isRepeatable && input !== 'invalid' && !breach && !evidence.everyRender && !evidence.lack;
  const others: Question[] = [];
  for (const run of isRepeatable ? alike.slice(0, MOST.others) : []) {
    // An early run may have crashed only for want of a source or a provider that the base will be given.
    const recalled: WatchedSample = { ...run.sample, isRecalled: true };
    if ((yield* evaluator.repeat(recalled)).identity === minimal.identity) others.push(...questionOf(name, run));
  }
  return {
    smallest: smallest && { ...smallest, matters: dependsOn },
    others,
    needs: hasNeeds && lacksNeeds && !dependsOn?.some(sourceAt) ? yield* needsOf(evaluator, found) : undefined,
  };
}

export function odditiesOf(name: string, runs: Run[], isEmpty: boolean): Oddity[] {
  const passes = runs.filter(
    ({ deviation, failure, rendered }) => inputOf(deviation) === 'ordinary' && rendered && !failure,
  );
  // The last runs know the most sources, and the second has every prop.
  const empty = isEmpty ? [...new Set([passes[1], passes[0], passes.at(-1)])].slice(0, MOST.empty) : [];
  const oddities = empty.flatMap((run) =>
    run?.shallow === 'empty' ? questionOf(name, run).map((it): Oddity => ({ ...it, kind: 'shows-nothing' })) : [],
  );
  const noticed = new Map<string, Oddity>();
  for (const run of passes) {
    for (const { identity = '', error } of run.noticed ?? []) {
      const message = messageOf(error);
      const [question] = noticed.size < MOST.noticed && !noticed.has(message) ? questionOf(name, run) : [];
      const kind = identity.startsWith('garbage-text') ? 'garbage-text' : 'console-error';
      if (question) noticed.set(message, { ...question, kind, identity, message });
    }
  }
  return [...oddities, ...noticed.values()];
}
