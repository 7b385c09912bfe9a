import type { ElementType, ReactElement } from 'react';
import type { Props } from '../../values/value';
import type { Output } from '../shallow';
import type { Dispatcher } from './react';
import type { Fiber, FiberRoot } from './fibers';

/** One trial's tree in one renderer. Each method only starts the work, and may throw the component's error. */
export interface View {
  /** The component's element, inside what tells its errors and its output from those of the wrapper. */
  enclose(component: ElementType, props: Props, isAlone: boolean): ReactElement;
  /** Returns a promise if the renderer is asynchronous, as do the next two. */
  mount(element: ReactElement): unknown;
  /** Absent, once mounted, if the renderer cannot. */
  update?: ((element: ReactElement) => unknown) | undefined;
  unmount(): unknown;
  /** Does work of the renderer's own that is due. Returns whether there was any. */
  work?(): boolean;
  /** The component itself has got through a render. */
  readonly rendered: boolean;
  /** The wrapper shows the component now, or would if it were not suspended. */
  isPresent(): boolean;
  /** The component waits, or a part of it, or else the wrapper in its place. */
  isSuspended(): boolean;
  /** Gives `output` what the component itself shows. */
  inspect(output: Output): void;
  html(): string;
  readonly container: HTMLElement | undefined;
  /** These three only where a reconciler is at work. The first is the parent of all that the component rendered. */
  ownFiber?(): Fiber | undefined;
  readonly root?: FiberRoot | undefined;
  readonly dispatcher?: Dispatcher | undefined;
}
