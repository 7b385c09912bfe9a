import { Accordion as A, DropdownMenu as M, Tabs as T } from 'radix-ui';
import type { ReactNode } from 'react';

type Children = { children?: ReactNode };

export const Menu = M.Root;
export const MenuContent = (props: Children) => (
  <M.Portal>
    <M.Content {...props} />
  </M.Portal>
);
export const MenuItem = ({ label }: { label: string }) => <M.Item>{label}!</M.Item>;

export const Tabs = T.Root;
export const TabsPanel = ({ value }: { value: 'x' | 'y' }) => <T.Content value={value}>Panel</T.Content>;

export const Answer = () => <A.Content>Yes</A.Content>;
export const Questions = () => (
  <A.Root type="single">
    <A.Item value="first">
      <Answer />
    </A.Item>
  </A.Root>
);
