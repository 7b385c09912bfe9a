import { cloneElement, type ReactElement, useState } from 'react';
import { type Feedback, linkOf } from '../values/feedback';
import type { Props } from '../values/value';

/** Holds the props that callbacks return as in states of its own, as the component's caller does. */
export function StatefulCaller({ feedback, child }: { feedback: Feedback; child: ReactElement }): ReactElement {
  const props: Props = {};
  const states = new Map<string, [unknown, (next: unknown) => void]>();
  for (const [callback, text] of Object.entries(feedback)) {
    const { prop = '', path } = linkOf(text) ?? {};
    // The links are the same in each render of a sample, and so is the order of these hooks.
    const state = states.get(prop) ?? useState(() => (child.props as Props)[prop]);
    const [value, set] = state;
    states.set(prop, state);
    props[prop] = value;
    props[callback] = path
      ? (...args: unknown[]) => set(path.reduce<unknown>((holder, key) => Object(holder)[key], args))
      : set;
  }
  return cloneElement(child, props);
}
