import { Chip, type ChipProps } from '../frames/Chip';

export function Swatch({ fill = 'white', ...chip }: ChipProps & { fill?: string }) {
  let isDark = false;
  if (fill.startsWith('#')) {
    const channels = fill.match(/[\da-f]{2}/gi)!.map((pair) => parseInt(pair, 16));
    isDark = Math.max(...channels) < 128;
  }
  return (
    <Chip {...chip}>
      <i style={{ background: fill, color: isDark ? 'white' : 'black' }}>Aa</i>
    </Chip>
  );
}
