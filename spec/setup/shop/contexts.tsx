import { createContext, type ReactNode, useContext, useEffect, useState } from 'react';

const Session = createContext<{ name: string } | null>(null);
export const SessionProvider = ({ name, children }: { name: string; children: ReactNode }) => (
  <Session.Provider value={{ name }}>{children}</Session.Provider>
);
export const useSession = () => useContext(Session)!;

const Cart = createContext<{ owner: string; count: number } | undefined>(undefined);
export function CartProvider({ children }: { children: ReactNode }) {
  const { name } = useSession();
  return <Cart.Provider value={{ owner: name, count: 2 }}>{children}</Cart.Provider>;
}
export function useCart() {
  const cart = useContext(Cart);
  if (!cart) throw new Error('useCart must be used within a CartProvider');
  return cart;
}

const Prices = createContext<{ rates: number[]; refresh(): void } | null>(null);
export function PricesProvider({ children }: { children: ReactNode }) {
  const [rates, setRates] = useState<number[]>();
  useEffect(() => void fetch('/rates').then(() => setRates([])), []);
  return rates ? <Prices.Provider value={{ rates, refresh() {} }}>{children}</Prices.Provider> : null;
}
export const usePrices = () => useContext(Prices)!;

export const Licence = createContext<any>(null);
export function LicenceProvider({ children, licence }: { children: ReactNode; licence?: object }) {
  if (!process.env.SHOP_LICENCE) throw new Error('No licence key');
  return <Licence.Provider value={licence}>{children}</Licence.Provider>;
}
export function useLicence() {
  const licence = useContext(Licence);
  if (!licence) throw new Error('The licence provider is missing');
  return licence;
}

export const Flags = createContext<any>(null);
export const Units = createContext<any>(null);
