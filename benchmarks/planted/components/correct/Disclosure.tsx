import { useState, type ReactNode } from 'react';

export function Disclosure({ children }: { children: (state: { open: boolean; toggle: () => void }) => ReactNode }) {
  const [open, setOpen] = useState(false);
  return <div>{children({ open, toggle: () => setOpen(!open) })}</div>;
}
