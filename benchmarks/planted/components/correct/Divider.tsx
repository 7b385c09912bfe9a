import type { ComponentPropsWithoutRef } from 'react';

export function Divider({ inset, ...rest }: ComponentPropsWithoutRef<'hr'> & { inset?: boolean }) {
  return <hr data-inset={inset} {...rest} />;
}
