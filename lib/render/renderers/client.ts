import { Component, createElement, StrictMode, Suspense, type ReactElement, type ReactNode } from 'react';
import type * as ReactDom from 'react-dom';
import type * as ReactDomClient from 'react-dom/client';
import type { CustomRenderer } from '../contract';
import type { Sample } from '../environment/sample';
import { rootAbove, someFiber, stopProfilingBelow, SUSPENSE, type FiberRoot } from './fibers';
import type { Dispatcher, ReactRuntime } from './react';
import type { View } from './view';

/** Sits above the component in any renderer, and tells its view what became of the tree. */
class FuzzRoot extends Component<{ view: ClientView; children: ReactNode }, { emptied: boolean }> {
  override state = { emptied: false };

  override componentDidMount(): void {
    this.props.view.mounted = this;
  }

  override render(): ReactNode {
    const { view, children } = this.props;
    stopProfilingBelow(this);
    view.root ??= rootAbove(this);
    view.dispatcher ??= view.runtime.dispatcher();
    return this.state.emptied ? null : children;
  }
}

abstract class ClientView {
  mounted: FuzzRoot | undefined;
  root: FiberRoot | undefined;
  dispatcher: Dispatcher | undefined;
  container: HTMLElement | undefined;

  constructor(readonly runtime: ReactRuntime) {}

  protected framed(element: ReactElement): ReactElement {
    // React runs effects twice only if StrictMode is at the very top.
    if (element.type === StrictMode) {
      return createElement(StrictMode, null, this.framed((element.props as { children: ReactElement }).children));
    }
    return createElement(FuzzRoot, { view: this, children: this.enclose(element) });
  }

  protected enclose(element: ReactElement): ReactElement {
    return element;
  }

  isSuspended(): boolean {
    if (this.root && !this.mounted) return true;
    return someFiber(this.root, ({ tag, memoizedState }) => tag === SUSPENSE && memoizedState !== null);
  }
}

class DomView extends ClientView implements View {
  private reactRoot: ReactDomClient.Root | undefined;

  constructor(
    runtime: ReactRuntime,
    override readonly container: HTMLElement,
    private readonly createRoot: () => ReactDomClient.Root,
    private readonly flush: (action: () => void) => void,
  ) {
    super(runtime);
  }

  get rendered(): boolean {
    return this.mounted !== undefined;
  }

  mount(element: ReactElement): void {
    document.body.appendChild(this.container);
    this.reactRoot = this.createRoot();
    this.update(element);
  }

  update(element: ReactElement): void {
    this.flush(() => this.reactRoot?.render(this.framed(element)));
  }

  /** An application has a boundary somewhere above, so suspending without one is not the component's fault. */
  protected override enclose(element: ReactElement): ReactElement {
    return createElement(Suspense, { fallback: null }, element);
  }

  unmount(): void {
    this.reactRoot?.unmount();
  }

  html(): string {
    return this.container.innerHTML;
  }
}

export function domViews(runtime: ReactRuntime): (sample: Sample) => View {
  const { createRoot } = require('react-dom/client') as typeof ReactDomClient;
  const { flushSync } = require('react-dom') as typeof ReactDom;
  const flush = runtime.isProduction ? flushSync : (action: () => void) => action();
  // React adds over a hundred listeners to each new container, so a clean one is used again.
  let container: HTMLElement | undefined;
  let previous: Sample | undefined;
  return (sample) => {
    if (!container || !previous?.ended || container.firstChild || container.hasAttributes()) {
      container = document.createElement('div');
    }
    previous = sample;
    const element = container;
    // React has recovered from a recoverable error, so nothing crashed.
    const options = { onUncaughtError: (error: unknown) => sample.fail(error), onRecoverableError() {} };
    return new DomView(runtime, element, () => createRoot(element, options), flush);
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
    private readonly renderer: CustomRenderer,
  ) {
    super(runtime);
  }

  get rendered(): boolean {
    return this.root ? this.mounted !== undefined : this.returned;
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
    if ('container' in rendered && rendered.container?.nodeType) this.container = rendered.container;
  }

  unmount(): unknown {
    const rendered = Object(this.result) as Rendered;
    // With no `unmount` to call, the tree can still be emptied from inside.
    return rendered.unmount ? rendered.unmount() : this.mounted?.setState({ emptied: true });
  }

  html(): string {
    return typeof this.result === 'string' ? this.result : (this.container?.innerHTML ?? '');
  }
}
