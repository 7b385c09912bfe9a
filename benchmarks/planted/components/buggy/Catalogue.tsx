import { useState } from 'react';
import { Panel, type PanelProps } from '../frames/Panel';

export function Catalogue({ view = 'list', ...panel }: PanelProps & { view?: 'list' | 'table' | 'grid' }) {
  const [layout] = useState(() => (view === 'grid' ? { columns: 3 } : null));
  return (
    <Panel {...panel}>
      <ul style={{ columnCount: view === 'grid' ? layout!.columns : 1 }} />
    </Panel>
  );
}
