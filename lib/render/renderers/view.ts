import type { ReactElement } from 'react';
import type { Dispatcher } from './react';
import type { FiberRoot } from './fibers';

/** One trial's tree in one renderer. Each method only starts the work, and may throw the component's error. */
export interface View {
  /** Returns a promise if the renderer is asynchronous, as do the next two. */
  mount(element: ReactElement): unknown;
  /** Absent, once mounted, if the renderer cannot. */
  update?: ((element: ReactElement) => unknown) | undefined;
  unmount(): unknown;
  /** Does work of the renderer's own that is due. Returns whether there was any. */
  work?(): boolean;
  /** The first render has finished, or is only waiting. */
  readonly rendered: boolean;
  isSuspended(): boolean;
  html(): string;
  readonly container: HTMLElement | undefined;
  /** Both only where a reconciler is at work. */
  readonly root?: FiberRoot | undefined;
  readonly dispatcher?: Dispatcher | undefined;
}
