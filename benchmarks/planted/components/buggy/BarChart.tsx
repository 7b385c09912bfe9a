import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  labels: string[];
  values: number[];
}

export function BarChart({ labels, values, ...panel }: Props) {
  const bars = labels.map((label, index) => `${label}: ${values[index].toFixed(1)}`);
  return <Panel {...panel}>{bars.join(', ')}</Panel>;
}
