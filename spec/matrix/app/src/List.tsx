export function List({ items }: { items: { name: string }[] }) {
  return <p>{items[0].name}</p>;
}
