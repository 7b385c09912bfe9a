import { useEffect, useState } from 'react';

export function Suggestions({ query, load }: { query: string; load: (query: string) => Promise<{ hits: string[] }> }) {
  const [hits, setHits] = useState<string[]>([]);
  useEffect(() => {
    void load(query).then((response) => setHits(response.hits.map((hit) => hit.trim())));
  }, [query, load]);
  return <p>{hits.join(', ')}</p>;
}
