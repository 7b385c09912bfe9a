import { createContext, createElement, type ElementType, type ReactElement, type ReactNode } from 'react';
import type { Exports } from '../../platform/modules';

/** What is known about one library whose provider the project's source does not show in a form that can be reused. */
export interface Library {
  name: string;
  /** The packages in which its missing provider shows. */
  packages: RegExp;
  /** An error of its own that means missing set-up, though no context was empty. */
  complaint?: RegExp;
  /** The display names of contexts that the library itself always provides. */
  contexts?: readonly string[];
  /** Each list is one way to import it. */
  imports: string[][];
  /** It is tried after the project's own providers, which know its theme or its messages. */
  isFallback?: boolean;
  provider(modules: Exports[], need: LibraryNeed): { id?: string; jsx: string; make(): ElementType } | undefined;
}

export interface LibraryNeed {
  message: string;
  context?: { displayName?: string; Provider: ElementType };
  /** The opening tag of this library's provider, if it is there already. */
  present?: string;
}

export type Children = { children?: ReactNode };

/** A component that renders `type` with these props around its children. */
export function around(type: ElementType, props: object): ElementType {
  return ({ children }: Children) => createElement(type, props, children);
}

/** For a router that takes routes and no children: `Slot` is a route's component that shows ours. */
export function throughRoute(routerWith: (Slot: () => ReactElement) => ReactElement): ElementType {
  const Content = createContext<ReactNode>(null);
  const router = routerWith(() => createElement(Content.Consumer, { children: (content: ReactNode) => content }));
  return ({ children }: Children) => createElement(Content.Provider, { value: children }, router);
}
