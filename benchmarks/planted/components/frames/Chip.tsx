import type { HTMLAttributes, ReactNode } from 'react';

/** With some 270 inherited DOM attributes, as the components of large kits have. */
export interface ChipProps extends Omit<HTMLAttributes<HTMLSpanElement>, 'children'> {
  shape?: 'pill' | 'square';
  muted?: boolean;
  elevation?: 0 | 1 | 2;
}

export function Chip({ shape = 'pill', muted, elevation = 0, ...rest }: ChipProps & { children: ReactNode }) {
  return <span data-shape={shape} data-muted={muted} data-elevation={elevation} {...rest} />;
}
