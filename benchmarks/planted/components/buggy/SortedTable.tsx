import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  rows: { name: string; city?: string }[];
  sortBy?: 'name' | 'city';
}

export function SortedTable({ rows, sortBy = 'name', ...panel }: Props) {
  const sorted = [...rows].sort((a, b) => a[sortBy]!.localeCompare(b[sortBy]!));
  return (
    <Panel {...panel}>
      {sorted.map((row, index) => (
        <p key={index}>{row.name}</p>
      ))}
    </Panel>
  );
}
