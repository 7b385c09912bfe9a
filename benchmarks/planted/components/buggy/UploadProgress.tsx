import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  sent?: number;
  total?: number;
}

const STAGES = [{ color: 'red' }, { color: 'orange' }, { color: 'green' }];

export function UploadProgress({ sent = 0, total = 100, ...panel }: Props) {
  if (!Number.isFinite(sent) || !Number.isFinite(total)) return null;
  const done = Math.min(Math.max(sent / total, 0), 1);
  return (
    <Panel {...panel}>
      <progress value={done} style={{ color: STAGES[Math.round(done * 2)].color }} />
    </Panel>
  );
}
