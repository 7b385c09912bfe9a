import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  width?: string | number;
  grow?: boolean;
}

export function Column({ width = 'auto', grow, ...panel }: Props) {
  const isFluid = grow || (width as string).endsWith('%');
  return (
    <Panel {...panel}>
      <div style={isFluid ? { flexBasis: width } : { width }} />
    </Panel>
  );
}
