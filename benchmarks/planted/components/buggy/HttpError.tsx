import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  code: number;
  retry?: { seconds: number };
}

export function HttpError({ code, retry, ...panel }: Props) {
  let advice = 'Something went wrong.';
  if (code === 404) advice = 'There is no such page.';
  if (code === 429) advice = `Try again in ${retry!.seconds} seconds.`;
  return <Panel {...panel}>{advice}</Panel>;
}
