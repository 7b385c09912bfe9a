import type { ReactNode } from 'react';
import { Branded } from '../Themes';

export default function RootLayout({ children }: { children: ReactNode }) {
  return <Branded>{children}</Branded>;
}
