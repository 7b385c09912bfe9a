import type { ComponentProps } from 'react';

export function PlainInput(props: ComponentProps<'input'>) {
  return <input {...props} />;
}
