'use client';
import { useParams, usePathname, useSelectedLayoutSegments } from 'next/navigation';
import { createContext, type ReactNode, useContext } from 'react';
import { crashIf, same } from './owners';

const Shop = createContext<{ currency(): string } | null>(null);

export const ShopProvider = ({ currency, children }: { currency: string; children: ReactNode }) => (
  <Shop.Provider value={{ currency: () => currency }}>
    <h1>Shop</h1>
    {children}
  </Shop.Provider>
);

// Both layouts mount the provider, and the page's own gives euros.
export const Price = () => <p>In {useContext(Shop)!.currency() === 'EUR' ? 'euros' : crashIf(true)}</p>;

export const Chapter = () => {
  const { shop, slug } = useParams();
  const [, first, second, ...rest] = usePathname().split('/');
  const isShop = [shop, encodeURIComponent(shop as string)].includes(first);
  return <p>At {same([isShop, second, rest.length], [true, 'docs', (slug as string[]).concat().length])}</p>;
};

// Next leaves a parameter encoded.
export const Title = () => <p>At {decodeURIComponent(useParams<{ shop: string }>().shop)}</p>;

export const Sections = () => <p>In {same(useSelectedLayoutSegments()[0], 'docs')}</p>;

export const Filters = () => <p>By {(useParams().filters as string[] | undefined)?.join() ?? 'nothing'}</p>;
export const FiltersCrash = () => <p>For {crashIf(useParams().filters === undefined)}</p>;
