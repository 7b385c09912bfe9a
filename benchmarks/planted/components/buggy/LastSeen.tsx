import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  seenAt?: Date | null;
}

export function LastSeen({ seenAt, ...chip }: Props) {
  return (
    <Chip {...chip}>{seenAt ? <time dateTime={seenAt.toISOString()}>{seenAt.toDateString()}</time> : 'Never'}</Chip>
  );
}
