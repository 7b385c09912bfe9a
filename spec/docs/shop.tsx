// What the examples in the manual refer to.
import { createContext, useContext, useState, type ReactNode } from 'react';

export { Badge } from '../../examples/shop/Badge';
export { PriceList } from '../../examples/shop/PriceList';

export interface Order {
  id: string;
  lines: { sku: string; quantity: number }[];
}

export function Price({ cents, currency }: { cents: number; currency: string }) {
  return <b>{new Intl.NumberFormat('en', { style: 'currency', currency }).format(cents / 100)}</b>;
}

const Theme = createContext<{ color: string } | undefined>(undefined);

export function Providers({ children }: { children: ReactNode }) {
  return <Theme.Provider value={{ color: 'teal' }}>{children}</Theme.Provider>;
}

export function ThemedButton({ label }: { label: string }) {
  return <button style={{ color: useContext(Theme)!.color }}>{label}</button>;
}

export class Money {
  constructor(private readonly cents: number) {}
  format() {
    return (this.cents / 100).toFixed(2);
  }
}

export function Total({ amount }: { amount: Money }) {
  return <b>{amount.format()}</b>;
}

export function Row({ onDelete }: { onDelete?: (name: string) => void }) {
  const [name, setName] = useState<string>();
  if (name === undefined) return <button name="delete" onClick={() => setName('')} />;
  return <input value={name} onChange={(event) => setName(event.target.value)} onKeyDown={() => onDelete?.(name)} />;
}

type Percent = number;

export function Invite({ to, share }: { to: string; share: Percent }) {
  return <b title={to.split('@')[1].trim()}>{'|'.repeat(share)}</b>;
}

export interface Item {
  sku: string;
}

interface Cart {
  items: Item[];
  clear(): void;
}

export function useCart(first: Item[] = []): Cart {
  const [items, setItems] = useState(first);
  return { items, clear: () => setItems([]) };
}

export function CartBadge({ cart }: { cart: Cart }) {
  return <button onClick={cart.clear}>{cart.items.length}</button>;
}
