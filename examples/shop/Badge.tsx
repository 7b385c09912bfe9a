import type { ReactNode } from 'react';

export function Badge({
  count,
  tone = 'info',
  children,
}: {
  count: number;
  tone?: 'info' | 'alert';
  children?: ReactNode;
}) {
  return (
    <span className={tone}>
      {children}
      {count > 0 && <sup>{count > 99 ? '99+' : count}</sup>}
    </span>
  );
}
