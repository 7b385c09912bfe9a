import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  ratio: number;
  decimals?: number;
}

export function Percentage({ ratio, decimals = 0, ...chip }: Props) {
  return <Chip {...chip}>{(ratio * 100).toFixed(decimals)}%</Chip>;
}
