// Our boundary lies between a wrapper and the component, so a parent that asks `child.type === Tab` does not know its child.
import { type ComponentType, createElement, type ElementType, forwardRef, type ReactNode } from 'react';
import type { Task } from '../platform/task';
import type { Props } from '../values/value';
import type { StagedTrial, TrialRun } from './trial-run';

/** The two as one component, with nothing between them. */
export function joined(parent: ComponentType<{ children: ReactNode }>, child: ElementType): ElementType {
  return forwardRef<unknown, Props>((props, ref) =>
    createElement(parent, null, createElement(child, ref ? { ...props, ref } : props)),
  );
}

/** Whether the wrapper treats the real element otherwise than our boundary. Nothing if this trial cannot tell. */
export function* knowsItsChild(
  trial: StagedTrial,
  both: ElementType,
  replay: (trial: StagedTrial) => Task<TrialRun>,
): Task<boolean | undefined> {
  const bare = { props: trial.props, surround: trial.surround, valid: false, isProbe: true };
  const { received } = yield* replay({ ...bare, component: both, wrapper: false });
  return received === undefined ? undefined : received !== (yield* replay(bare)).received;
}
