import { Menubar as B } from 'radix-ui';
import type { ReactNode } from 'react';

type Children = { children?: ReactNode };

// As a vendored kit has them: the application uses none, so only their names tell how they nest.
export const Bar = (props: Children) => <B.Root {...props} />;
export const BarMenu = B.Menu;
export const BarGroup = B.Group;
export const BarSub = B.Sub;
export const BarRadioGroup = B.RadioGroup;
export const BarContent = (props: Children) => (
  <B.Portal>
    <B.Content {...props} />
  </B.Portal>
);
export const BarSubContent = (props: Children) => <B.SubContent {...props} />;
export const BarRadioItem = (props: Children) => <B.RadioItem value="a" {...props} />;
export const BarCheckboxItem = (props: Children) => <B.CheckboxItem {...props} />;
export const BarItem = ({ label }: { label: string }) => <B.Item>{label}!</B.Item>;
