import type { ComponentProps } from 'react';

export function PlainAnchor(props: ComponentProps<'a'>) {
  return <a {...props} />;
}
