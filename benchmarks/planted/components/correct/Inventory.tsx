interface Props {
  stock: ReadonlyMap<string, { units: number }>;
  flagged: Set<string>;
  notes: Record<string, string>;
}

export function Inventory({ stock, flagged, notes }: Props) {
  const lines = [...stock].map(
    ([sku, { units }]) => `${sku.trim()}: ${units.toFixed(0)}${flagged.has(sku) ? '!' : ''}`,
  );
  return <pre>{[...lines, ...Object.values(notes).map((note) => note.trim())].join('\n')}</pre>;
}
