import { Children, cloneElement, type ReactElement } from 'react';

export function Tooltip({ tip, children }: { tip: string; children: ReactElement<{ title?: string }> }) {
  return cloneElement(Children.only(children), { title: children.props.title ?? tip });
}
