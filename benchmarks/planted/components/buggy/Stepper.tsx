import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  steps: string[];
  current: number;
}

export function Stepper({ steps, current, ...panel }: Props) {
  const isInRange = Number.isInteger(current) && current >= 0 && current <= steps.length;
  if (steps.length === 0 || !isInRange) return null;
  return (
    <Panel {...panel}>
      Step {current + 1}: {steps[current].toUpperCase()}
    </Panel>
  );
}
