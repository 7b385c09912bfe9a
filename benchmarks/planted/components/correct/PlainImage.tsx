import type { ComponentProps } from 'react';

export function PlainImage(props: ComponentProps<'img'>) {
  return <img {...props} />;
}
