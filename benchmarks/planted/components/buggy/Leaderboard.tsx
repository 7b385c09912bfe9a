import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  scores: number[];
  describeRest?: (count: number) => string;
}

const SHOWN = 10;

export function Leaderboard({ scores, describeRest, ...panel }: Props) {
  const rest = scores.length - SHOWN;
  return (
    <Panel {...panel}>
      {scores.slice(0, SHOWN).join(', ')}
      {rest > 0 && <small>{describeRest!(rest)}</small>}
    </Panel>
  );
}
