import { Panel, type PanelProps } from '../frames/Panel';

interface Entry {
  path: string;
  entries?: Entry[];
}

const LEVELS = [{ indent: 0 }, { indent: 12 }, { indent: 24 }];

function Row({ entry, depth }: { entry: Entry; depth: number }) {
  return (
    <div style={{ marginLeft: LEVELS[depth].indent }}>
      {entry.path}
      {entry.entries?.map((child, index) => (
        <Row key={index} entry={child} depth={depth + 1} />
      ))}
    </div>
  );
}

export function FileTree({ root, ...panel }: PanelProps & { root: Entry }) {
  return (
    <Panel {...panel}>
      <Row entry={root} depth={0} />
    </Panel>
  );
}
