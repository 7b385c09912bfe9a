// All that depends on React's internals. `act` is not used: it cannot be stopped in an endless effect, and it warns of
// overlap when tests run concurrently. Setting its queue has the same effect, and leaves the flushing to us.
import importedReact from 'react';

import { currentSample } from '../environment/ownership';
import { combine, define, type Patch } from '../environment/patch';

export type ReactModule = typeof importedReact;
type Fields = Record<string, unknown>;
type Work = (didTimeout: boolean) => Work | null | undefined;

export interface Dispatcher {
  readContext(context: unknown): unknown;
}

const OWNER_STACKS = 'recentlyCreatedOwnerStacks';

/** React 19 keeps its shared state in one object, and React 18 in several. */
function sharedState(react: ReactModule): Record<string, Fields> {
  const exported = react as unknown as Record<string, Fields | undefined>;
  const flat = exported.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;
  return flat
    ? { flat }
    : ((exported.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED ?? {}) as Record<string, Fields>);
}

export class ReactRuntime {
  /** After `jest.resetModules()` this is a new copy, and the one that a renderer loaded now will use. */
  readonly react = require('react') as ReactModule;
  private readonly state = sharedState(this.react);
  readonly isReact18 = !this.state.flat;
  private readonly queueHolder = this.state.flat ?? this.state.ReactCurrentActQueue ?? {};
  private readonly queueKey = this.isReact18 ? 'current' : 'actQueue';
  /** Production builds schedule their own work. */
  readonly isProduction = !Object.isFrozen(this.react.createElement('i'));
  private readonly queue: Work[] = [];

  /** Makes React hand its work to us. */
  readonly patch: Patch = () => {
    if (currentSample()?.ended) return () => {};
    return this.takeOver();
  };

  private readonly takeOver = combine([
    ...this.bridgeFromImported(),
    define(globalThis, 'IS_REACT_ACT_ENVIRONMENT', { value: true, writable: true }),
    ...(this.isProduction ? [] : [define(this.queueHolder, this.queueKey, { value: this.queue, writable: true })]),
    ...this.withoutOwnerStacks(),
  ]);

  /** A component that was imported before a reset of the modules calls the hooks of the earlier copy. */
  private bridgeFromImported(): Patch[] {
    return Object.entries(sharedState(importedReact)).flatMap(([part, earlier]) => {
      const fields = this.state[part];
      if (!fields || fields === earlier) return [];
      return Object.keys(earlier).map((key) =>
        define(earlier, key, { get: () => fields[key], set: (value: unknown) => void (fields[key] = value) }),
      );
    });
  }

  /** React 19 takes a stack trace for each element, for its warnings alone, until this count says that it has taken many. */
  private withoutOwnerStacks(): Patch[] {
    const { flat = {} } = this.state;
    return OWNER_STACKS in flat ? [define(flat, OWNER_STACKS, { value: 1e6, writable: true })] : [];
  }

  get hasWork(): boolean {
    return this.queue.length > 0;
  }

  /** The user's own `act`, in a renderer or a check, lets go of the queue when it ends. */
  reclaimQueue(): void {
    if (this.isProduction) return;
    const left = this.queueHolder[this.queueKey] as Work[] | null;
    if (left && left !== this.queue) this.queue.push(...left.splice(0));
    this.queueHolder[this.queueKey] = this.queue;
  }

  /** Does one piece of work. Returns whether React would like promises to settle before the next. */
  work(): boolean {
    const { flat } = this.state;
    if (flat) flat.didUsePromise = false;
    const rest = this.queue.shift()?.(this.isReact18);
    if (rest) this.queue.unshift(rest);
    return flat?.didUsePromise === true;
  }

  dropWork(): void {
    this.queue.length = 0;
  }

  /** React 19 collects the errors that no boundary caught. React 18 throws them. */
  takeErrors(): unknown[] {
    return (this.state.flat?.thrownErrors as unknown[] | undefined)?.splice(0) ?? [];
  }

  /** During a render, an object that belongs to the renderer at work. */
  dispatcher(): Dispatcher | undefined {
    return (this.state.flat?.H ?? this.state.ReactCurrentDispatcher?.current ?? undefined) as Dispatcher | undefined;
  }

  /** Returns what puts the shared state back, should a render be cut off. */
  checkpoint(): () => void {
    const saved = Object.values(this.state).map((fields) => [fields, { ...fields }] as const);
    return () => saved.forEach(([fields, values]) => Object.assign(fields, values));
  }
}
