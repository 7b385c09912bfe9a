import type { ReactNode } from 'react';

export interface PanelProps {
  title?: string;
  subtitle?: string;
  tone?: 'neutral' | 'info' | 'success' | 'danger';
  padding?: number;
  bordered?: boolean;
  collapsed?: boolean;
  className?: string;
  footer?: ReactNode;
  onDismiss?: () => void;
}

export function Panel(props: PanelProps & { children: ReactNode }) {
  const { title, subtitle, tone = 'neutral', padding = 8, bordered, collapsed, className, footer, onDismiss } = props;
  return (
    <section className={className} data-tone={tone} style={{ padding, borderWidth: bordered ? 1 : 0 }}>
      {title && <h2>{title}</h2>}
      {subtitle && <p>{subtitle}</p>}
      {onDismiss && <button onClick={() => onDismiss()}>Close</button>}
      <div hidden={collapsed}>{props.children}</div>
      {footer && <footer>{footer}</footer>}
    </section>
  );
}
