import { forwardRef, type ButtonHTMLAttributes } from 'react';

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  busy?: boolean;
}

export const ForwardedButton = forwardRef<HTMLButtonElement, Props>(({ busy, children, ...rest }, ref) => (
  <button ref={ref} aria-busy={busy} {...rest}>
    {busy ? '…' : children}
  </button>
));
