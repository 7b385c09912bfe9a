import { createContext, createElement, type ElementType, type ReactElement } from 'react';
import type { Task } from '../platform/task';
import type { Props } from '../values/value';

/** Something to put around a component: a provider, or the parent of a compound child. */
export interface Provider {
  /** Its key in the project's facts, or the name of its library. A list has at most one of each. */
  id: string;
  /** Its opening tag. */
  jsx: string;
  from: string;
  /** Called for each sample, so that nothing is left over from the last. */
  make(): ElementType;
  /** Further props, made from those of the component inside. */
  props?: (inner: Props) => Props;
  /** The same with fewer made-up props, in case it refuses those. */
  fallback?: () => Provider | undefined;
}

/** A provider whose modules have not been loaded yet. */
export interface Candidate {
  id: string;
  load(): Task<Provider | undefined>;
  /** It belongs outside all that the project itself mounts. */
  isOutermost?: boolean;
  /** How to import and mount it, for a wrapper to paste. */
  usage?: { name: string; from: string; module: string };
}

/** `source` is the new attributes as JSX. */
export function withProps(provider: Provider, source: string, props: (inner: Props) => Props): Provider {
  const names = [...source.matchAll(/(?:^| )(\w+)(?==| |$)/g)].map(([, name]) => name);
  const replaced = new RegExp(` (?:${names.join('|')})(?:="[^"]*"|=\\{[^{}]*\\})?(?=[ >])`, 'g');
  return {
    ...provider,
    jsx: `${provider.jsx.replaceAll(replaced, '').slice(0, -1)} ${source}>`,
    props: (inner) => ({ ...provider.props?.(inner), ...props(inner) }),
  };
}

const InProvider = createContext(false);

/** Whether what renders now is a supplied provider, and not the component inside. It calls no hook, which a spy would see. */
export function isInProvider(): boolean {
  const held = InProvider as { _currentValue?: boolean; _currentValue2?: boolean };
  return !!(held._currentValue || held._currentValue2);
}

const marked = (value: boolean, element: ReactElement): ReactElement =>
  createElement(InProvider.Provider, { value }, element);

/** For one sample: what puts these providers, outermost first, around an element that has these props. */
export function surrounding(providers: readonly Provider[]): (element: ReactElement, props: Props) => ReactElement {
  const types = providers.map((provider) => provider.make());
  return (element, props) =>
    marked(
      true,
      providers.reduceRight(
        (inner, provider, index) => createElement(types[index] as ElementType, provider.props?.(props), inner),
        marked(false, element),
      ),
    );
}
