import { createElement, StrictMode, type ElementType, type ReactElement } from 'react';
import type * as ReactDom from 'react-dom';
import type * as ReactDomClient from 'react-dom/client';
import type { Props } from '../../values/value';
import type { CustomRenderer } from '../contract';
import type { Scope } from '../environment/sample';
import type { Output } from '../shallow';
import { Boundary, enclosure, withSuspense } from './boundaries';
import {
  fiberOf,
  findFiber,
  isHidden,
  rootAbove,
  showsFallback,
  stopProfilingBelow,
  type Fiber,
  type FiberRoot,
} from './fibers';
import type { Dispatcher, ReactRuntime } from './react';
import type { View } from './view';

/** A tree has two boundaries of ours: one at the top, and one directly around the component. */
abstract class ClientView {
  root: FiberRoot | undefined;
  dispatcher: Dispatcher | undefined;
  container: HTMLElement | undefined;
  protected top: Boundary | undefined;
  protected own: Boundary | undefined;
  private committed = false;

  constructor(
    protected readonly runtime: ReactRuntime,
    protected readonly sample: Scope,
  ) {}

  private readonly outer = {
    onRender: (boundary: Boundary): void => {
      stopProfilingBelow(boundary);
      this.root ??= rootAbove(boundary);
      this.dispatcher ??= this.runtime.dispatcher();
    },
    onCommit: (boundary: Boundary): void => void (this.top = boundary),
    // The inner boundary goes with the component, so the errors of its clean-ups come here too.
    onError: (error: unknown): void => this.sample.fail(error, this.sample.phase === 'unmount' ? undefined : true),
  };

  private readonly inner = {
    onRender: (boundary: Boundary): void => {
      stopProfilingBelow(boundary);
      this.sample.entered = true;
    },
    onCommit: (boundary: Boundary): void => {
      this.own = boundary;
      // A legacy root commits a suspended tree too, and hides it.
      const parent = fiberOf(boundary)?.return;
      this.committed ||= !parent || !isHidden(parent);
    },
    onError: (error: unknown): void => this.sample.fail(error, false),
  };

  private readonly enclosure = enclosure((children) =>
    this.suspendable(createElement(Boundary, { ...this.inner, children })),
  );

  /** An application has a Suspense somewhere above. A renderer to a string gets none, since it would hide errors. */
  private suspendable(element: ReactElement): ReactElement {
    return this.root ? withSuspense(element) : element;
  }

  private readonly Suspendable = ({ element }: { element: ReactElement }): ReactElement => this.suspendable(element);

  enclose(component: ElementType, props: Props): ReactElement {
    return this.enclosure.element(component, props);
  }

  protected framed(element: ReactElement): ReactElement {
    // React runs effects twice only if StrictMode is at the very top.
    if (element.type === StrictMode) {
      return createElement(StrictMode, null, this.framed((element.props as { children: ReactElement }).children));
    }
    const children = element.type === this.enclosure.type ? element : createElement(this.Suspendable, { element });
    return createElement(Boundary, { ...this.outer, children });
  }

  get rendered(): boolean {
    if (this.committed || this.sample.failure || this.sample.stop) return this.committed;
    const suspense = this.ownFiber()?.child;
    return Boolean(suspense && !showsFallback(suspense));
  }

  ownFiber(): Fiber | undefined {
    return findFiber(this.root?.current, ({ type }) => type === this.enclosure.type);
  }

  isPresent(): boolean {
    return this.root ? this.ownFiber() !== undefined : this.sample.entered;
  }

  isSuspended(): boolean {
    if (this.root && !this.top) return true;
    return findFiber(this.ownFiber() ?? this.root?.current, showsFallback) !== undefined;
  }

  inspect(output: Output): void {
    const own = this.ownFiber();
    if (own) output.addFibers(own);
  }
}

class DomView extends ClientView implements View {
  private reactRoot: ReactDomClient.Root | undefined;

  constructor(
    runtime: ReactRuntime,
    sample: Scope,
    override readonly container: HTMLElement,
    private readonly createRoot: () => ReactDomClient.Root,
    private readonly flush: (action: () => void) => void,
  ) {
    super(runtime, sample);
  }

  mount(element: ReactElement): void {
    document.body.appendChild(this.container);
    this.reactRoot = this.createRoot();
    this.update(element);
  }

  update(element: ReactElement): void {
    this.flush(() => this.reactRoot?.render(this.framed(element)));
  }

  unmount(): void {
    this.reactRoot?.unmount();
  }

  html(): string {
    return this.container.innerHTML;
  }
}

export function domViews(runtime: ReactRuntime): (sample: Scope) => View {
  const { createRoot } = require('react-dom/client') as typeof ReactDomClient;
  const { flushSync } = require('react-dom') as typeof ReactDom;
  const flush = runtime.isProduction ? flushSync : (action: () => void) => action();
  // React adds over a hundred listeners to each new container, so a clean one is used again. An unmount that
  // threw leaves React's mark on it.
  let container: HTMLElement | undefined;
  let previous: Scope | undefined;
  return (sample) => {
    if (
      !container ||
      !previous?.ended ||
      previous.failure ||
      previous.stop ||
      container.firstChild ||
      container.hasAttributes()
    ) {
      container = document.createElement('div');
    }
    previous = sample;
    const element = container;
    // React has recovered from a recoverable error, so nothing crashed.
    const options = { onUncaughtError: (error: unknown) => sample.fail(error), onRecoverableError() {} };
    return new DomView(runtime, sample, element, () => createRoot(element, options), flush);
  };
}

interface Rendered {
  rerender?(element: ReactElement): unknown;
  unmount?(): unknown;
  container?: HTMLElement;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export class CustomView extends ClientView implements View {
  update: View['update'];
  private result: Rendered | string | undefined;
  private returned = false;

  constructor(
    runtime: ReactRuntime,
    sample: Scope,
    private readonly renderer: CustomRenderer,
  ) {
    super(runtime, sample);
  }

  override get rendered(): boolean {
    return this.root ? super.rendered : this.returned && this.sample.entered;
  }

  override inspect(output: Output): void {
    if (this.root) super.inspect(output);
    // What a renderer keeps to itself cannot be called shallow.
    else output.addHtml(typeof this.result === 'string' ? this.result : '?');
  }

  mount(element: ReactElement): unknown {
    const result: unknown = this.renderer(this.framed(element));
    return isThenable(result) ? result.then((it) => this.adopt(it)) : this.adopt(result);
  }

  private adopt(result: unknown): void {
    this.returned = true;
    this.result = result as Rendered | string | undefined;
    const rendered = Object(result) as Rendered;
    if (rendered.rerender) this.update = (element) => rendered.rerender?.(this.framed(element));
    try {
      if (rendered.container?.nodeType) this.container = rendered.container;
    } catch {
      // React Native Testing Library has a getter that throws, to say that it has no container.
    }
  }

  unmount(): unknown {
    const rendered = Object(this.result) as Rendered;
    // React 18's test renderer gives a clean-up's error to the nearest boundary, even one that is being removed.
    if (this.runtime.isReact18 && this.own && !this.container && !this.own.state.emptied) {
      this.own.setState({ emptied: true });
      while (this.runtime.hasWork) this.runtime.work();
    }
    // With no `unmount` to call, the tree can still be emptied from inside.
    return rendered.unmount ? rendered.unmount() : this.top?.setState({ emptied: true });
  }

  html(): string {
    return typeof this.result === 'string' ? this.result : (this.container?.innerHTML ?? '');
  }
}
