import {
  Component,
  createElement,
  forwardRef,
  Suspense,
  type ElementType,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { Props } from '../../values/value';

interface BoundaryProps {
  onRender(boundary: Boundary): void;
  /** Not called for a render that threw. */
  onCommit(boundary: Boundary): void;
  onError(error: unknown): void;
  children: ReactNode;
}

/** An error boundary that tells a view what becomes of its children. */
export class Boundary extends Component<BoundaryProps, { emptied: boolean }> {
  override state = { emptied: false };

  static getDerivedStateFromError(): { emptied: boolean } {
    return { emptied: true };
  }

  override componentDidMount(): void {
    if (!this.state.emptied) this.props.onCommit(this);
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    this.props.onRender(this);
    return this.state.emptied ? null : this.props.children;
  }
}

export function withSuspense(children: ReactNode): ReactElement {
  return createElement(Suspense, { fallback: null }, children);
}

/** Takes the place of `createElement(component, props)`. */
export interface Enclosure {
  type: ElementType;
  element(component: ElementType, props: Props): ReactElement;
}

/** Puts `around` between the component and its parent, which can still read its child's props, and clone it with more. */
export function enclosure(around: (element: ReactElement) => ReactNode): Enclosure {
  let latest: { component: ElementType; props: Props };
  const type = forwardRef<unknown, Props>(function FuzzedComponent(given, ref) {
    return around(createElement(latest.component, { ...latest.props, ...given, ...(ref && { ref }) }));
  });
  return {
    type,
    element(component, props) {
      latest = { component, props };
      const { key: _key, ref: _ref, ...visible } = props;
      return createElement(type, visible);
    },
  };
}
