import type { Failure, Outcome } from '../render/contract';
import { framesOf, isFramework } from '../render/errors/frames';
import { failureKey } from '../judge/same-failure';
import type { Task } from '../platform/task';
import { isPlainObject } from '../values/describe';
import { packageOf } from '../platform/package-name';
import { messageOf, nameOf } from '../values/print/thrown';
import type { Frame } from '../platform/stack';
import { standIn } from '../values/stand-in';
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
   * The error says that a provider is missing; or any value in one of the project's contexts, or in a package's, changes the
   * failure; or it is only that a known library's context was empty.
   */
  evidence: 'stated' | 'own-context' | 'cured' | 'none';
}

const NAMES_A_PROVIDER =
  /\wProvider\b|<Provider>|\b(?:must|should|can only|may only|may|needs? to) be (?:used|rendered|wrapped|called|placed|nested)(?: only)? (?:in|within|inside|under)\b|\boutside (?:of )?an? <\w+>/;
const HINTS_AT_ONE = /provider|context|outside|not found in|not mounted|to be mounted|wrap/i;
const MAX_SUSPECTS = 3;

/** The frames of one component's render: from the innermost out to where React called it. */
function renderFrames(error: unknown): Frame[] {
  const frames = framesOf(error);
  const start = frames.findIndex((frame) => !isFramework(frame));
  const end = frames.findIndex((frame, index) => index > start && isFramework(frame) && frame.file.includes('react-'));
  return start < 0 ? [] : frames.slice(start, end < 0 ? undefined : end).filter((frame) => !isFramework(frame));
}

/** An object with a gap where a provider would put something. */
function hasGap(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).some((part) => part == null);
}

function isEmpty(value: unknown): boolean {
  return value == null || typeof value === 'symbol' || (isPlainObject(value) && Object.keys(value).length === 0);
}

/** Renders a failed sample again to learn what it may have lacked, the likeliest first. It reads nothing of the project. */
export function* suspicionsOf(failure: Failure, render: (observer: HookObserver) => Task<Outcome>): Task<Suspicion[]> {
  const message = messageOf(failure.error);
  const thrownAt = renderFrames(failure.error);
  const need = (frames: Frame[], evidence: Suspicion['evidence'], context?: AnyContext): Suspicion => {
    const packages = [...new Set([...frames, ...thrownAt].flatMap(({ file }) => packageOf(file) ?? []))];
    return { message, context, frames, packages, evidence };
  };
  if (LIBRARIES.some(({ complaint }) => complaint?.test(message))) return [need(thrownAt, 'stated')];
  const isStated = NAMES_A_PROVIDER.test(message);
  const mayBeStated = isStated || (nameOf(failure.error) === 'TypeError' ? /Context\)?\(/ : HINTS_AT_ONE).test(message);
  // A library's own check throws a plain error, and using a missing value a TypeError.
  if (!mayBeStated && !/^(?:TypeError|Error|Invariant.*)$/.test(nameOf(failure.error) ?? '')) return [];

  // A package that refuses to work may have found a default of its own in the context.
  const refuser = nameOf(failure.error) === 'TypeError' ? undefined : packageOf(thrownAt[0]?.file ?? '');
  const reads = new Map<AnyContext, { value: unknown; trace: Error }[]>();
  yield* render({
    context(context, value) {
      const earlier = reads.get(context) ?? [];
      reads.delete(context);
      const isWorthTracing = mayBeStated || refuser !== undefined || isEmpty(value) || hasGap(value);
      reads.set(context, isWorthTracing ? [{ value, trace: new Error() }, ...earlier.slice(0, 7)] : earlier);
      return value;
    },
  });
  const files = new Set(thrownAt.map(({ file }) => file));
  const suspects = [...reads].reverse().flatMap(([context, traces]) => {
    const unprovided = traces.filter(({ value }) => Object.is(value, defaultOf(context)));
    // A framework always provides its own, so their absence may show anywhere.
    const isFrameworks = LIBRARIES.some(({ contexts }) => contexts?.includes(context.displayName ?? ''));
    const read = unprovided.find(({ trace }) => isFrameworks || files.has(renderFrames(trace).at(-1)?.file ?? ''));
    const frames = read ? renderFrames(read.trace) : [];
    const reader = packageOf(frames[0]?.file ?? '');
    const isLacking = reader ? reader === refuser : hasGap(read?.value);
    return read && (mayBeStated || isEmpty(read.value) || isLacking) ? [{ context, frames }] : [];
  });
  const likeliest = suspects.slice(0, MAX_SUSPECTS);
  const needs: Suspicion[] = [];
  for (const { context, frames } of likeliest) {
    const stand: unknown = standIn();
    const outcome = yield* render({
      context: (read, value) => (read === context && Object.is(value, reads.get(read)?.[0]?.value) ? stand : value),
    });
    if (failureKey(outcome.failure) === failureKey(failure)) continue;
    const isOwn = !packageOf(frames[0]?.file ?? '');
    needs.push(need(frames, mayBeStated ? 'stated' : isOwn ? 'own-context' : 'cured', context));
  }
  if (needs.length > 0) return needs;
  if (isStated) return [need(thrownAt, 'stated')];
  // A library may look into its context in ways that a stand-in cannot satisfy.
  const isLibrarys = ({ frames }: { frames: Frame[] }): boolean =>
    LIBRARIES.some(({ packages }) => packages.test(packageOf(frames[0]?.file ?? '') ?? ''));
  const guess = likeliest.find(isLibrarys);
  return guess ? [need(guess.frames, 'none', guess.context)] : [];
}
