import { types } from 'node:util';
import type { AnyFunction, ClosureReader } from '../inspect/closure';
import { reachableFunctions } from '../inspect/mentions';
import { isKnownMisjudgement, withOldTags } from './react-19-elements';
import type { Reads } from './reads';
import { isCheckPropTypes, WarningCache } from '../inspect/warning-cache';

export type Key = string | number;
export type Container = Record<Key, unknown>;

const SECRET = 'SECRET_DO_NOT_PASS_THIS_OR_YOU_WILL_BE_FIRED';
/** Not the component's own name, by which validators remember what they have already warned of. */
const COMPONENT_NAME = 'FuzzedComponent';
const FAILED_CHECK = /Failed [\w ]+ type: /;
const CONSOLE_METHODS = ['error', 'warn', 'log', 'info', 'debug', 'trace'] as const;

/** The complaint about a validator that was itself never called with its argument, such as a bare `PropTypes.shape`. */
export const NOT_A_VALIDATOR = 'It returned a function.';

/** Runs validators as `checkPropTypes` does, but in silence and without a trace. */
export class Oracle {
  private readonly caches = new Map<AnyFunction, WarningCache>();
  private readonly searched = new Set<AnyFunction>();
  private logged: string[] | undefined;

  constructor(private readonly closures: ClosureReader) {}

  /**
   * Why `validator` rejects `container[key]`, if it does. Throwing and logging are rejections too. `reads` learns what
   * it looked at in the container.
   */
  complaint(validator: AnyFunction, container: Container, key: Key, reads?: Reads): string | undefined {
    if (!this.logged) return this.quietly(() => this.complaint(validator, container, key, reads));
    const complaint = this.ask(validator, reads?.watch(container) ?? container, key);
    if (complaint === undefined) return undefined;

    const value = Object.getOwnPropertyDescriptor(container, key)?.value as unknown;
    const retagged = withOldTags(value);
    if (Object.is(retagged, value)) return complaint;
    const copy = Object.assign(Array.isArray(container) ? [] : {}, container, { [key]: retagged });
    const second = this.ask(validator, reads?.watch(copy) ?? copy, key);
    return second !== undefined && isKnownMisjudgement(second, value) ? undefined : second;
  }

  /** Runs `work` with the console captured, and without the cost of a stack trace for each rejection. */
  quietly<Result>(work: () => Result): Result {
    if (this.logged) return work();
    const logged: string[] = (this.logged = []);
    const methods = CONSOLE_METHODS.map((name) => console[name]);
    const { stackTraceLimit } = Error;
    const record = (...parts: unknown[]) =>
      void logged.push(parts.filter((part) => typeof part === 'string').join(' '));
    for (const name of CONSOLE_METHODS) console[name] = name === 'error' || name === 'warn' ? record : ignore;
    Error.stackTraceLimit = 0;
    try {
      return work();
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
      CONSOLE_METHODS.forEach((name, index) => (console[name] = methods[index] as () => void));
      this.logged = undefined;
    }
  }

  /** Sets aside, for each call, what this copy of `checkPropTypes` remembers having logged. */
  watch(checkPropTypes: AnyFunction): WarningCache[] {
    if (this.caches.has(checkPropTypes)) return [];
    const cache = new WarningCache(checkPropTypes, this.closures);
    this.caches.set(checkPropTypes, cache);
    return [cache];
  }

  private findCaches(validator: AnyFunction): WarningCache[] {
    if (this.searched.has(validator)) return [];
    this.searched.add(validator);
    const reachable = this.closures.briefly(() => reachableFunctions(validator, this.closures));
    return reachable.filter(isCheckPropTypes).flatMap((checkPropTypes) => this.watch(checkPropTypes));
  }

  private ask(validator: AnyFunction, container: Container, key: Key): string | undefined {
    const { returned, logged } = this.call(validator, container, key);
    if (logged.length === 0) return returned;
    const failures = logged.filter((line) => FAILED_CHECK.test(line));
    if (failures.length > 0) {
      for (const cache of this.findCaches(validator)) failures.forEach((line) => cache.forget(line));
      return returned ?? failures.join('\n');
    }
    // What is logged only once, such as a deprecation, is no verdict on this value.
    return returned ?? this.call(validator, container, key).logged[0];
  }

  private call(validator: AnyFunction, container: Container, key: Key): { returned?: string; logged: string[] } {
    const restorers = this.caches.size > 0 ? [...this.caches.values()].map((cache) => cache.setAside()) : [];
    const log = this.logged ?? [];
    log.length = 0;
    let result: unknown;
    try {
      result = validator(container, key, COMPONENT_NAME, 'prop', typeof key === 'number' ? `[${key}]` : null, SECRET);
    } catch (error) {
      result = error || 'It threw.';
    }
    for (const restore of restorers) restore();
    if (types.isPromise(result)) result.catch(ignore);
    return { ...(result ? { returned: messageOf(result) } : {}), logged: log.splice(0) };
  }
}

function ignore(): void {}

function messageOf(result: unknown): string {
  if (typeof result === 'function') return NOT_A_VALIDATOR;
  const message = typeof result === 'string' ? result : (result as { message?: unknown }).message;
  return typeof message === 'string' && message ? message : 'It gave no reason.';
}
