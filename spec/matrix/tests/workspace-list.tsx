export function List({ items }: { items: import('model').Item[] }) {
  return <p>{items[0].name}</p>;
}
