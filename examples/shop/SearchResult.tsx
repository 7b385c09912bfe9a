export function SearchResult({ title, query }: { title: string; query: string }) {
  const parts = title.split(new RegExp(`(${query})`, 'i'));
  return <h3>{parts.map((part, index) => (index % 2 === 1 ? <mark key={index}>{part}</mark> : part))}</h3>;
}
