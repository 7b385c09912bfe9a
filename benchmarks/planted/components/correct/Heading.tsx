import type { ComponentType, ReactNode } from 'react';

interface Props {
  as?: 'h1' | 'h2' | 'h3';
  icon: ComponentType<{ size: number }>;
  children: ReactNode;
}

export function Heading({ as: Tag = 'h2', icon: Icon, children }: Props) {
  return (
    <Tag>
      <Icon size={16} />
      {children}
    </Tag>
  );
}
