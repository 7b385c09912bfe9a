import { Panel, type PanelProps } from '../frames/Panel';

export function TagCloud({ tags, ...panel }: PanelProps & { tags: string[] }) {
  const sorted = [...new Set(tags)].sort();
  const words = [];
  for (let index = 0; index < tags.length; index++) words.push(`#${sorted[index].toLowerCase()}`);
  return <Panel {...panel}>{words.join(' ')}</Panel>;
}
