import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  offices: { city: string; timeZone?: string }[];
}

export function OfficeClock({ offices, ...panel }: Props) {
  const times = offices.map(({ city, timeZone }) => `${city} ${new Date(0).toLocaleTimeString('en', { timeZone })}`);
  return <Panel {...panel}>{times.join(' · ')}</Panel>;
}
