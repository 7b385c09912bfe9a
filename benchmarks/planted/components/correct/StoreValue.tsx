import { useEffect, useState } from 'react';

interface Store {
  read(): { count: number };
  subscribe(listener: () => void): () => void;
}

export function StoreValue({ store }: { store: Store }) {
  const [count, setCount] = useState(() => store.read().count);
  useEffect(() => {
    const unsubscribe = store.subscribe(() => setCount(store.read().count));
    return () => unsubscribe();
  }, [store]);
  return <output>{count.toFixed(0)}</output>;
}
