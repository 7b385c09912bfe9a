import type { CSSProperties, ReactNode } from 'react';

const THEMES = { light: { ink: 'black' }, dark: { ink: 'white' }, sepia: { ink: 'brown' } } as const;

interface Props {
  theme?: keyof typeof THEMES;
  style?: CSSProperties;
  children?: ReactNode;
}

export function ThemedBox({ theme = 'light', style, children }: Props) {
  return <div style={{ color: THEMES[theme].ink, ...style }}>{children}</div>;
}
