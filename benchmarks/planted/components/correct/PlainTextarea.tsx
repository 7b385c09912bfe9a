import type { ComponentProps } from 'react';

export function PlainTextarea(props: ComponentProps<'textarea'>) {
  return <textarea {...props} />;
}
