import { useState } from 'react';
import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  files: string[];
}

export function Gallery({ files, ...panel }: Props) {
  const [shown, setShown] = useState(Math.max(files.length - 1, 0));
  if (files.length === 0) return <Panel {...panel}>No pictures</Panel>;
  return (
    <Panel {...panel}>
      <button onClick={() => setShown(0)}>{files[shown].replace(/\.\w+$/, '')}</button>
    </Panel>
  );
}
