import { Panel, type PanelProps } from '../frames/Panel';

export function Heatmap({ cells, ...panel }: PanelProps & { cells: number[][] }) {
  const columns = (cells[0] ?? []).map((_, column) => cells.map((row) => row[column].toPrecision(2)));
  return (
    <Panel {...panel}>
      {columns.map((column, index) => (
        <p key={index}>{column.join(' ')}</p>
      ))}
    </Panel>
  );
}
