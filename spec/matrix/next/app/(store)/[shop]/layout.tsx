import type { ReactNode } from 'react';
import { Sections, ShopProvider, Title } from '../../../parts/Routed';

export default function ShopLayout({ children }: { children: ReactNode }) {
  return (
    <ShopProvider currency="EUR">
      <Title />
      <Sections />
      {children}
    </ShopProvider>
  );
}
