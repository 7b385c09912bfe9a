import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  tabs: { id: string; caption: string }[];
  activeId?: string;
}

export function Tabs({ tabs, activeId, ...panel }: Props) {
  if (tabs.length === 0) return null;
  const active = activeId === undefined ? tabs[0] : tabs.find((tab) => tab.id === activeId)!;
  return (
    <Panel {...panel}>
      <h3>{active.caption}</h3>
    </Panel>
  );
}
