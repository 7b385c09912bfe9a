import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  fullName: string;
}

export function Initials({ fullName, ...chip }: Props) {
  const letters = fullName ? fullName.split(' ').map((word) => word[0].toUpperCase()) : ['?'];
  return <Chip {...chip}>{letters.slice(0, 2).join('')}</Chip>;
}
