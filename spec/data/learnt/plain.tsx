// Nothing here has a type, as in JavaScript.
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';

function Book({ book }) {
  if (book.state === 'lost') return <s>{book.title.toUpperCase()}</s>;
  return (
    <li>
      {book.title} costs {book.price.toFixed(2)}, by {book.authors[0].name}
    </li>
  );
}

const Books = ({ books }) => (Array.isArray(books) ? books.map((book, at) => <Book key={at} book={book} />) : null);

export function Shelf() {
  const [shelf, setShelf] = useState(null);
  useEffect(() => {
    fetch('/shelf')
      .then((response) => response.json())
      .then(setShelf, () => {});
  }, []);
  if (!shelf) return null;
  if (shelf.error) return <p>{shelf.error}</p>;
  return <Books books={shelf.books} />;
}

export function Stock() {
  const { data } = useQuery({ queryKey: ['stock'], queryFn: () => new Promise<any>(() => {}) });
  return Object.entries(data?.branches ?? {}).map(([name, { copies }]) => (
    <p key={name}>{copies.toFixed()} in stock</p>
  ));
}

export function Ignored() {
  const { isSuccess } = useQuery({ queryKey: ['seen'], queryFn: () => new Promise<any>(() => {}) });
  return <p>{String(isSuccess)}</p>;
}

export function Copied() {
  const { data = [] } = useQuery({ queryKey: ['copied'], queryFn: () => new Promise<any>(() => {}) });
  const rows = data.map((row, at) => ({ ...row, at }));
  return rows.map(({ at, reader }) => <p key={at}>{reader.age.toFixed()} years</p>);
}
