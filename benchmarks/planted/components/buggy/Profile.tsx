import { useMemo, useState } from 'react';
import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  loading?: boolean;
  nickname?: string;
}

export function Profile({ loading, nickname = 'guest', ...panel }: Props) {
  const [isEditing, setEditing] = useState(false);
  if (loading) return <Panel {...panel}>Loading…</Panel>;
  const handle = useMemo(() => `@${nickname.toLowerCase()}`, [nickname]);
  return (
    <Panel {...panel}>
      <button aria-pressed={isEditing} onClick={() => setEditing(true)}>
        {handle}
      </button>
    </Panel>
  );
}
