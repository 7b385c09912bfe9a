import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  checkIn: Date;
  checkOut: Date;
}

const DAY = 86_400_000;

export function StayNights({ checkIn, checkOut, ...panel }: Props) {
  const nights = Math.floor((checkOut.getTime() - checkIn.getTime()) / DAY);
  return <Panel {...panel}>{Number.isNaN(nights) ? 'Pick your dates' : '☾'.repeat(Math.min(nights, 14))}</Panel>;
}
