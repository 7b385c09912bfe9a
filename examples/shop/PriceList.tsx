interface Item {
  name: string;
  cents: number;
}

export function PriceList({ items, currency = 'USD' }: { items: Item[]; currency?: string }) {
  const money = new Intl.NumberFormat('en-US', { style: 'currency', currency });
  const cheapest = items.reduce((best, item) => (item.cents < best.cents ? item : best));
  return (
    <ul>
      {items.map((item, index) => (
        <li key={index} className={item === cheapest ? 'cheapest' : undefined}>
          {item.name}: {money.format(item.cents / 100)}
        </li>
      ))}
    </ul>
  );
}
