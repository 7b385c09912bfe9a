import type { ComponentProps } from 'react';

export function PlainForm(props: ComponentProps<'form'>) {
  return <form {...props} />;
}
