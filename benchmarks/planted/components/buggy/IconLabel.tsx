import type { ReactElement, ReactNode } from 'react';
import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  caption: string;
  icon?: ReactNode;
}

export function IconLabel({ caption, icon, ...chip }: Props) {
  const gap = icon ? ((icon as ReactElement<{ width?: number }>).props.width ?? 16) : 0;
  return (
    <Chip {...chip}>
      {icon}
      <span style={{ marginLeft: gap }}>{caption}</span>
    </Chip>
  );
}
