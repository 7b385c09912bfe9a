import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  variant?: 'solid' | 'soft' | 'outline' | 'ghost';
  size?: 'sm' | 'md' | 'lg' | 'xl';
}

const BORDERS: Record<string, { width: number }> = { sm: { width: 1 }, md: { width: 1 }, lg: { width: 2 } };

export function Action({ variant = 'solid', size = 'md', ...chip }: Props) {
  const borderWidth = variant === 'outline' ? BORDERS[size].width : 0;
  return (
    <Chip {...chip}>
      <button className={`${variant} ${size}`} style={{ borderWidth }} />
    </Chip>
  );
}
