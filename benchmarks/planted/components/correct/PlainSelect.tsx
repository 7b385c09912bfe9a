import type { ComponentProps } from 'react';

export function PlainSelect(props: ComponentProps<'select'>) {
  return <select {...props} />;
}
