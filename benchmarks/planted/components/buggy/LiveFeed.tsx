import { useEffect } from 'react';
import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  live?: boolean;
  onDisconnect?: () => void;
}

export function LiveFeed({ live, onDisconnect, ...panel }: Props) {
  useEffect(() => {
    if (!live) return undefined;
    return () => onDisconnect!();
  }, [live, onDisconnect]);
  return <Panel {...panel}>{live ? 'Live' : 'Paused'}</Panel>;
}
