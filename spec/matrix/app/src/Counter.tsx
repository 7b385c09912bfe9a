import { useEffect, useState } from 'react';

export default function Counter({ start }: { start?: 1 | 2 }) {
  const [count, setCount] = useState(0);
  useEffect(() => setCount(start ?? 0), [start]);
  return <output>{count}</output>;
}
