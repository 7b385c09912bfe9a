import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  status: 'draft' | 'placed' | 'paid' | 'packed' | 'shipped' | 'returned' | 'delivered' | 'cancelled';
}

const ICONS: Record<string, { glyph: string }> = {
  draft: { glyph: '✎' },
  placed: { glyph: '…' },
  paid: { glyph: '$' },
  packed: { glyph: '▣' },
  shipped: { glyph: '→' },
  delivered: { glyph: '✓' },
  cancelled: { glyph: '✗' },
};

export function OrderStatus({ status, ...chip }: Props) {
  return (
    <Chip {...chip}>
      {ICONS[status].glyph} {status}
    </Chip>
  );
}
