import type { ReactNode } from 'react';
import { ShopProvider } from '../../parts/Routed';

export default function AdminLayout({ children }: { children: ReactNode }) {
  return <ShopProvider currency="USD">{children}</ShopProvider>;
}
