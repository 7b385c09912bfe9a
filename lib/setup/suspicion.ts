import type { Failure, Outcome } from '../render/contract';
import { framesOf, isFramework } from '../render/errors/frames';
import { failureKey } from '../judge/same-failure';
import type { Task } from '../platform/task';
import { packageOf } from '../platform/package-name';
import { messageOf, nameOf } from '../values/print/thrown';
import type { Frame } from '../platform/stack';
import { standIn } from '../values/stand-in';
import { isPlainObject } from '../values/value';
import { type AnyContext, defaultOf, type HookObserver } from './hook-spy';
import { LIBRARIES } from './libraries';

/** What a render failed for the lack of. */
export interface Suspicion {
  message: string;
  /** Unknown where it was read by a class or a `Consumer`. */
  context?: AnyContext;
  /** Where the context was read, or else where the error was thrown, innermost first. */
  frames: Frame[];
  packages: string[];
  /**
   * The first three: any value in the unprovided context changes the failure. It is `required` by code that checks for it
   * or uses it outright, or it is the project's `own`, or a package's that may be `optional`. The last two only say what to
   * try: the error `named` a provider or came from a package's class, or a known `library` read an empty context.
   */
  evidence: 'required' | 'own' | 'optional' | 'named' | 'library';
}

/** A class or a `Consumer` reads a context unseen. Words excuse nothing, but say that providers are worth trying. */
const NAMES_A_PROVIDER =
  /\wProvider\b|<Provider>|\b(?:must|should|can only|may only|may|needs? to) be (?:used|rendered|wrapped|called|placed|nested)(?: only)? (?:in|within|inside|under)\b|\boutside (?:of )?an? <\w+>/;
/** These come of a bad value or name, and never of an empty context. */
const OTHER_FAULTS = ['RangeError', 'ReferenceError', 'SyntaxError', 'URIError'];
const MAX_SUSPECTS = 3;
const READS_KEPT = 8;

/** Whether an experiment has shown the lack, so that it stands even if no provider is found. */
export const isShown = ({ evidence }: Suspicion): boolean => evidence !== 'named' && evidence !== 'library';

/** The frames of one component's render: from the innermost out to where React called it. */
function renderFrames(error: unknown): Frame[] {
  const frames = framesOf(error);
  const start = frames.findIndex((frame) => !isFramework(frame));
  const end = frames.findIndex((frame, index) => index > start && isFramework(frame) && frame.file.includes('react-'));
  return start < 0 ? [] : frames.slice(start, end < 0 ? undefined : end).filter((frame) => !isFramework(frame));
}

/** A context that was read without a provider, whether or not anything failed. */
export function needAt(context: AnyContext, trace: Error): Suspicion {
  const frames = renderFrames(trace);
  const packages = [...new Set(frames.flatMap(({ file }) => packageOf(file) ?? []))];
  return { message: '', context, frames, packages, evidence: 'optional' };
}

/** React renders the siblings of what has thrown, so the read at fault may be among the first as well as the last. */
const ends = <Item>(all: Item[]): Item[] => all.filter((_, at) => at < READS_KEPT || at >= all.length - READS_KEPT);

/** An object with a gap where a provider would put something. */
function hasGap(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).some((part) => part == null);
}

function isEmpty(value: unknown): boolean {
  return value == null || typeof value === 'symbol' || (isPlainObject(value) && Object.keys(value).length === 0);
}

/** Whether the reader of a context got by without a value and refuses one, as a router does that is not to stand in another. */
function wantsNone(read: Frame[], without: Failure, withValue: Failure | undefined): boolean {
  if (!withValue || nameOf(withValue.error) === 'TypeError') return false;
  const reader = read.at(-1);
  const isThrownThere = ({ error }: Failure): boolean => {
    const component = renderFrames(error).at(-1);
    return !!component && component.file === reader?.file && component.name === reader.name;
  };
  return isThrownThere(withValue) && !isThrownThere(without);
}

/** Renders a failed sample again to learn what it may have lacked, the likeliest first. It reads nothing of the project. */
export function* suspicionsOf(failure: Failure, render: (observer: HookObserver) => Task<Outcome>): Task<Suspicion[]> {
  const message = messageOf(failure.error);
  const thrownAt = renderFrames(failure.error);
  const need = (frames: Frame[], evidence: Suspicion['evidence'], context?: AnyContext): Suspicion => {
    const packages = [...new Set([...frames, ...thrownAt].flatMap(({ file }) => packageOf(file) ?? []))];
    const lenders = LIBRARIES.filter(({ lends }) => lends?.includes(context?.displayName ?? '')).map(
      ({ name }) => name,
    );
    return { message, context, frames, packages: [...new Set([...lenders, ...packages])], evidence };
  };
  if (LIBRARIES.some(({ complaint }) => complaint?.test(message))) return [need(thrownAt, 'named')];
  if (OTHER_FAULTS.includes(nameOf(failure.error) ?? '')) return [];

  // Using a missing value is a TypeError. A check throws another, and may have found a default of its own in the context.
  const isChecked = nameOf(failure.error) !== 'TypeError';
  const homeOf = ({ file }: Frame): string => packageOf(file) ?? file;
  const thrower = thrownAt[0] && homeOf(thrownAt[0]);
  const reads = new Map<AnyContext, { value: unknown; trace: Error }[]>();
  yield* render({
    context(context, value) {
      const earlier = reads.get(context) ?? [];
      reads.delete(context);
      const isWorthTracing = isChecked || isEmpty(value) || hasGap(value);
      reads.set(context, isWorthTracing ? [{ value, trace: new Error() }, ...ends(earlier)] : earlier);
      return value;
    },
  });
  const files = new Set(thrownAt.map(({ file }) => file));
  const suspects = [...reads].reverse().flatMap(([context, traces]) => {
    if (LIBRARIES.some(({ doesWithout }) => doesWithout?.includes(context.displayName ?? ''))) return [];
    const unprovided = traces.filter(({ value }) => Object.is(value, defaultOf(context)));
    // A framework always provides its own, so their absence may show anywhere.
    const isFrameworks = LIBRARIES.some(({ contexts }) => contexts?.includes(context.displayName ?? ''));
    const read = unprovided.find(({ trace }) => isFrameworks || files.has(renderFrames(trace).at(-1)?.file ?? ''));
    const frames = read ? renderFrames(read.trace) : [];
    const [reader] = frames;
    // One package's flag, such as whether a cache is being restored, is not what another's check has found.
    const isFlag = read?.value === false && !!packageOf(reader?.file ?? '');
    const isRefused = isChecked && reader && (homeOf(reader) === thrower || (!read?.value && !isFlag));
    const isLacking = isEmpty(read?.value) || (!packageOf(reader?.file ?? '') && hasGap(read?.value));
    return read && (isRefused || isLacking) ? [{ context, frames }] : [];
  });
  const likeliest = suspects.slice(0, MAX_SUSPECTS);
  const needs: Suspicion[] = [];
  const unwanted = new Set<AnyContext>();
  for (const { context, frames } of likeliest) {
    // With no key of its own it would pass for the empty default that some contexts have.
    const stand: unknown = Object.assign(standIn<object>(), { isProvided: true });
    const outcome = yield* render({
      context: (read, value) => (read === context && Object.is(value, reads.get(read)?.[0]?.value) ? stand : value),
    });
    if (wantsNone(frames, failure, outcome.failure)) unwanted.add(context);
    if (failureKey(outcome.failure) === failureKey(failure) || unwanted.has(context)) continue;
    const isOwn = !packageOf(frames[0]?.file ?? '');
    needs.push(
      need(frames, isOwn ? 'own' : isChecked || !packageOf(thrownAt[0]?.file ?? '') ? 'required' : 'optional', context),
    );
  }
  if (needs.length > 0) return needs;
  const isOfClass = thrownAt.every(({ file }) => packageOf(file)) && thrownAt.at(-1)?.name?.endsWith('.render');
  if (isOfClass || NAMES_A_PROVIDER.test(message)) return [need(thrownAt, 'named')];
  // A library may look into its context in ways that a stand-in cannot satisfy.
  const isLibrarys = ({ frames }: { frames: Frame[] }): boolean =>
    LIBRARIES.some(({ packages }) => packages.test(packageOf(frames[0]?.file ?? '') ?? ''));
  const guess = likeliest.find((it) => isLibrarys(it) && !unwanted.has(it.context));
  return guess ? [need(guess.frames, 'library', guess.context)] : [];
}
