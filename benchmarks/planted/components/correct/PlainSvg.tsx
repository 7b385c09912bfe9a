import type { ComponentProps } from 'react';

export function PlainSvg(props: ComponentProps<'svg'>) {
  return <svg viewBox="0 0 24 24" {...props} />;
}
