import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  selectable?: boolean;
  grouped?: boolean;
  striped?: boolean;
  sticky?: boolean;
  selection?: string[];
}

export function GridToolbar({ selectable, grouped, striped, sticky, selection, ...panel }: Props) {
  const pinnedCount = selectable && grouped && sticky ? selection!.length : 0;
  return (
    <Panel {...panel}>
      <div data-striped={striped}>{pinnedCount} pinned</div>
    </Panel>
  );
}
