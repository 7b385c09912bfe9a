import { createElement, type ReactElement, type ReactNode, useState } from 'react';
import type { AnyContext } from '../../setup/hook-spy';

interface RelayProps {
  context: AnyContext;
  /** What to provide in place of the real value. */
  valueFor(real: unknown): unknown;
  onRender(renderAgain: () => void): void;
  children?: ReactNode;
}

/** Provides a context once more, so that React itself tells its readers of a new value. No spy sees a `Consumer`. */
export function Relay({ context, valueFor, onRender, children }: RelayProps): ReactElement {
  const [, setRenders] = useState(0);
  onRender(() => setRenders((count) => count + 1));
  const provide = (real: unknown): ReactElement => createElement(context.Provider, { value: valueFor(real) }, children);
  return createElement(context.Consumer, { children: provide });
}
