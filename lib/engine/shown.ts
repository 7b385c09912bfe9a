// Whether the data that a component asks for as it mounts ever got onto the page.
import type { DataFeed } from '../data/data-feed';
import type { Source } from '../data/source';
import type { Task } from '../platform/task';
import type { Shallow } from '../render/contract';
import { inputOf } from '../schema/fit/deviation';
import type { Evaluator, Run } from '../search/evaluator';
import type { Sample } from '../search/sample';
import { sameValue } from '../values/key';
import type { Note } from '../values/note';
import { childrenOf, type Path, replaceAt } from '../values/tree';
import { arrayOf, entryOf, type ObjectValue, primitive, type Value, withEntry } from '../values/value';
import type { Round } from './rounds';

export interface Unshown {
  shallow: Shallow;
  note: Note;
}

const MAX_SOURCES = 6;
const MAX_LEAVES = 40;
/** A list may lie in an envelope or two. */
const LIST_DEPTH = 2;

/** A run that passed, with a reply that succeeded. */
interface Answered {
  run: Run;
  evaluator: Evaluator;
  /** As the sample holds it. */
  reply: Value;
}

const hasPassed = (run: Run): boolean => run.rendered && !run.failure && inputOf(run.deviation) !== 'invalid';

function hasRows(value: Value, depth: number): boolean {
  if (value.kind === 'array') return value.items.some(({ kind }) => kind === 'object');
  return depth > 0 && value.kind === 'object' && childrenOf(value).some((it) => hasRows(it, depth - 1));
}

function withReply({ sample }: Run, label: string, reply: Value | undefined): Sample {
  return { ...sample, data: withEntry(sample.data as ObjectValue, label, reply) };
}

/** What to put in the place of each list, and of each leaf outside the lists. */
function changesIn(value: Value, path: Path = []): [Path, Value][] {
  if (value.kind === 'array') return [[path, arrayOf([])]];
  if (value.kind === 'object') return childrenOf(value).flatMap((it, index) => changesIn(it, [...path, index]));
  const held = value.kind === 'primitive' ? value.value : undefined;
  if (typeof held === 'boolean') return [[path, primitive(!held)]];
  if (typeof held === 'number') return [[path, primitive(held + 1)]];
  return typeof held === 'string' ? [[path, primitive(`${held}x`)]] : [];
}

/** The same reply with no rows, and with other words and numbers as far as its type allows. */
function hollowed({ run, evaluator, reply }: Answered, label: string): Value {
  return changesIn(reply)
    .sort(([, a], [, b]) => Number(b.kind === 'array') - Number(a.kind === 'array'))
    .slice(0, MAX_LEAVES)
    .reduce((so, [path, change]) => {
      const next = replaceAt(so, path, change);
      return change.kind === 'array' || evaluator.admits(withReply(run, label, next), run.deviation) ? next : so;
    }, reply);
}

/** All that a sample showed, step by step. Nothing if it crashed. */
function* outputOf(evaluator: Evaluator, sample: Sample): Task<string | undefined> {
  const shown = new Set<string>();
  const [run] = yield* evaluator.run([{ ...sample, onShown: (trace) => shown.add(trace) }], () => false);
  return run?.failure ? undefined : [...shown].join('\n');
}

/** The two that showed most, and the one with the most events, which may have opened something. A mount alone is the quickest. */
function likeliest(answered: Answered[]): Answered[] {
  const rich = answered.toSorted((a, b) => (b.run.variety ?? 0) - (a.run.variety ?? 0));
  const stepsOf = ({ run }: Answered): number => run.sample.steps?.length ?? 0;
  const pressed = rich.slice(0, 1).filter(stepsOf);
  return [
    ...pressed.map((it) => ({ ...it, run: { ...it.run, sample: { ...it.run.sample, steps: undefined } } })),
    ...rich.slice(0, 2),
    ...rich
      .slice(2)
      .sort((a, b) => stepsOf(b) - stepsOf(a))
      .slice(0, 1),
  ];
}

/** Rows are shown if the output changes with them. Any other reply is, if it looks neither failed nor pending. */
function* isShown({ label, kind, isAwaited }: Source, answered: Answered[], isList: boolean): Task<boolean> {
  for (const it of likeliest(answered)) {
    const { run, evaluator, reply } = it;
    const own = yield* outputOf(evaluator, run.sample);
    const differs = function* (twin: Value | undefined): Task<boolean> {
      return own === undefined || own !== (yield* outputOf(evaluator, withReply(run, label, twin)));
    };
    if (yield* differs(hollowed(it, label))) return true;
    const other = answered.find((each) => !sameValue(each.reply, reply));
    if (other && (yield* differs(other.reply))) return true;
    if (isList) continue;
    if (kind !== 'reply' || isAwaited || ((yield* differs(undefined)) && (yield* differs(primitive(null)))))
      return true;
  }
  return false;
}

/** The sources with rows that never showed; or all the replies, if none of them did. */
function* neverShown(feed: DataFeed, rounds: Round[]): Task<string[]> {
  const asked = [...feed.sources.values()].filter(
    ({ kind, label }) => (kind === 'reply' || kind === 'loaded') && feed.askedOnMount.has(label),
  );
  const passes = rounds.flatMap(({ runs, evaluator }) => runs.filter(hasPassed).map((run) => ({ run, evaluator })));
  const sources = asked.slice(0, MAX_SOURCES).map((source) => {
    const answered = passes.flatMap((pass) => {
      const { data } = pass.run.sample;
      const reply = data && entryOf(data, source.label);
      return reply && (source.kind !== 'reply' || reply.kind === 'object') ? [{ ...pass, reply }] : [];
    });
    const full = answered.filter(({ reply }) => hasRows(reply, LIST_DEPTH + Number(source.kind === 'reply')));
    return { source, isList: full.length > 0, answered: full.length > 0 ? full : answered };
  });
  const lists = sources.filter(({ isList }) => isList);
  const unshown: string[] = [];
  for (const { source, answered, isList } of lists.length > 0 ? lists : sources) {
    if (!(yield* isShown(source, answered, isList))) unshown.push(source.label);
    else if (!isList) return [];
  }
  return unshown;
}

const noteOf = (message: string): Note => ({ code: 'data-not-shown', message });

/** Which source a passing component never showed, and why. */
export function* unshownData(feed: DataFeed, rounds: Round[]): Task<Unshown | undefined> {
  const passes = rounds.flatMap(({ runs }) => runs.filter(hasPassed));
  const untyped = new Set(
    feed.calls.ungenerated.flatMap((it) => (it.untyped && !feed.has(it.untyped) ? it.untyped : [])),
  );
  // A reply that we leave pending on purpose is unanswered too.
  const replies = [...feed.askedOnMount].filter((label) => feed.sources.get(label)?.kind === 'reply');
  const isPending = (reply: Value | undefined): boolean => !reply || sameValue(reply, primitive(undefined));
  const settled = passes.filter(({ sample: { data } }) => !replies.some((it) => isPending(data && entryOf(data, it))));
  if (untyped.size > 0 && settled.length > 0 && settled.every(({ unanswered }) => unanswered)) {
    const message = `No reply was generated for ${[...untyped].join(', ')}, since its shape is not known. Give it a type, or mock the request.`;
    return { shallow: 'waiting', note: noteOf(message) };
  }
  const unshown = passes.length > 0 ? yield* neverShown(feed, rounds) : [];
  if (unshown.length === 0) return undefined;
  const message = `No run that passed showed what ${unshown.join(', ')} held. Give the values that it shows for in scenarios, or in a mock.`;
  return { shallow: 'empty', note: noteOf(message) };
}
