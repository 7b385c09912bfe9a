import type { ReactNode } from 'react';

interface Props<Item> {
  items: readonly Item[];
  keyOf: (item: Item) => string;
  renderItem: (item: Item) => ReactNode;
}

export function GenericList<Item>({ items, keyOf, renderItem }: Props<Item>) {
  return (
    <ul>
      {items.map((item, index) => (
        <li key={keyOf(item).concat(`-${index}`)}>{renderItem(item)}</li>
      ))}
    </ul>
  );
}
