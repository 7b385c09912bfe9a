// What an integration is handed to make its provider with.
import { createContext, createElement, type ElementType, type ReactElement, type ReactNode } from 'react';
import { buildValue, builtFrom } from '../values/build';

export { createElement, useState } from 'react';

/** A component that renders `type` with these props around its children. */
export function around(type: ElementType, props: object): ElementType {
  return ({ children }: { children?: ReactNode }) => createElement(type, props, children);
}

/** For a router that takes routes and no children: `Slot` is a route's component that shows ours. */
export function throughRoute(routerWith: (Slot: () => ReactElement) => ReactElement): ElementType {
  const Content = createContext<ReactNode>(null);
  const router = routerWith(() => createElement(Content.Consumer, { children: (content: ReactNode) => content }));
  return ({ children }: { children?: ReactNode }) => createElement(Content.Provider, { value: children }, router);
}

/** What a generated promise will give. Any other value is itself. */
export function settled(value: unknown): unknown {
  const made = builtFrom.get(Object(value));
  return made?.kind === 'instance' && made.args[0] ? buildValue(made.args[0]) : value;
}
