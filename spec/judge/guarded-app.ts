// A small library's application. `«a¦b»` is a guard: `a` with it in, and `b` with it taken out. Each part has one.
import type { Files } from '../cli/project';

const GUARD = /«([^¦]*)¦([^»]*)»/;

const SHARED = `import { createContext } from 'react';
import { useQuery } from '@tanstack/react-query';
import { create } from 'zustand';

export interface Author { name: string; born?: { year: number } }
export interface Book {
  title: string;
  authors: Author[];
  cover: { url: string } | null;
  tags?: string[];
  ratings: number[];
  copies: number;
  format: 'print' | 'audio' | 'ebook';
  published: string;
}
export interface Loan { title: string; renewal?: { until: string } }

export const get = <Body>(url: string): Promise<Body> => fetch(url).then((response) => response.json());
export const useBook = () => useQuery({ queryKey: ['book'], queryFn: () => get<Book>('/book') });
export const useLoans = () => useQuery({ queryKey: ['loans'], queryFn: () => get<Loan[]>('/loans') });
export const Session = createContext<{ member: { name: string } | null }>({ member: { name: 'Ada' } });
export const useShelf = create<{ recent: string[]; branch: { city: string } | null }>(() => ({
  recent: ['Emma'],
  branch: { city: 'Leeds' },
}));`;

const IMPORTS = `import { useContext, useEffect, useState } from 'react';
import { useQuery } from '@tanstack/react-query';
import { type Author, type Book, get, Session, useBook, useLoans, useShelf } from './shared';`;

/** The page that hands a part of a reply to a component. */
const page = (name: string, attributes: string): string => `
export function ${name}Page() {
  const { data: book } = useBook();
  return <main><h1>Book</h1>{book && <${name} ${attributes} />}</main>;
}`;

const PARTS: Record<string, string> = {
  // Props, with their callers.
  Cover: `export function Cover({ cover }: { cover: Book['cover'] }) {
    «if (!cover) return <p>No cover</p>;¦»
    return <img alt="" src={cover!.url} />;
  }${page('Cover', 'cover={book.cover}')}`,
  Byline: `export function Byline({ authors }: { authors: Author[] }) {
    return <p>By {«authors.length > 0¦true» ? authors[0].name : 'nobody'}</p>;
  }${page('Byline', 'authors={book.authors}')}`,
  Tags: `export function Tags({ tags« = []¦» }: { tags?: string[] }) {
    return <p>Tags: {tags!.join(', ')}</p>;
  }${page('Tags', 'tags={book.tags}')}`,
  Score: `export function Score({ ratings }: { ratings: number[] }) {
    return <p>Points: {ratings.reduce((sum, it) => sum + it«, 0¦»)}</p>;
  }${page('Score', 'ratings={book.ratings}')}`,
  Births: `export function Births({ authors }: { authors: Author[] }) {
    return <p>Born: {authors.map((author) => author.born«?¦!».year).join()}</p>;
  }${page('Births', 'authors={book.authors}')}`,
  Initial: `export function Initial({ title }: { title: string }) {
    return <p>Filed under {title[0]«?¦».toUpperCase()}</p>;
  }${page('Initial', 'title={book.title}')}`,
  Format: `const LABELS: Record<string, { text: string }> = { print: { text: 'Print' }, audio: { text: 'Audio' } };
  export function Format({ format }: { format: Book['format'] }) {
    return <p>Format: {LABELS[format]«?¦».text}</p>;
  }${page('Format', 'format={book.format}')}`,
  Spare: `export function Spare({ count }: { count: number }) {
    return <p>Spare: {'|'.repeat(Math.min(9, «Math.max(0, count)¦count»))}</p>;
  }${page('Spare', 'count={book.copies - 1}')}`,
  Published: `export function Published({ date }: { date: string }) {
    «if (Number.isNaN(Date.parse(date))) return <p>Undated</p>;¦»
    return <p>Published {new Date(date).toISOString()}</p>;
  }${page('Published', 'date={book.published}')}`,

  // Replies.
  NextDue: `export function NextDue() {
    const { data } = useLoans();
    if (!data« || data.length === 0¦») return <p>Nothing is due</p>;
    return <p>Next: {data[0].title}</p>;
  }`,
  Renewals: `export function Renewals() {
    const { data = [] } = useLoans();
    return <p>Renewed: {data.map((loan) => «loan.renewal && ¦»loan.renewal!.until).join()}</p>;
  }`,
  LoanCount: `export function LoanCount() {
    const { data, isPending, isError } = useLoans();
    if (isPending) return <progress />;
    «if (isError) return <p>Try again</p>;¦»
    return <p>Loans: {data!.length}</p>;
  }`,
  Featured: `export function Featured() {
    const { data } = useQuery({ queryKey: ['shelf'], queryFn: () => get<{ pick: string; books: { isbn: string; title: string }[] }>('/shelf') });
    return <p>Our pick: {data && data.books.find(({ isbn }) => isbn === data.pick)«?¦!».title}</p>;
  }`,

  // A context and a store.
  Greeting: `export function Greeting() {
    const { member } = useContext(Session);
    return <p>Hello {member«?¦!».name}</p>;
  }`,
  Branch: `export function Branch() {
    const branch = useShelf((state) => state.branch);
    «if (!branch) return <p>Choose a branch</p>;¦»
    return <p>Branch: {branch!.city}</p>;
  }`,
  LastSeen: `export function LastSeen() {
    const recent = useShelf((state) => state.recent);
    return <p>Last seen: {recent.at(-1)«?¦!».trim()}</p>;
  }`,

  // Storage.
  Wishes: `export function Wishes() {
    const read = (): unknown => JSON.parse(localStorage.getItem('wishes') ?? '[]');
    let wishes: unknown;
    «try { wishes = read(); } catch {}¦wishes = read();»
    return <p>Wishes: {Array.isArray(wishes) && wishes.length}</p>;
  }`,
  Card: `export function Card() {
    const number = localStorage.getItem('card');
    return <p>Card ending in {number«?¦!».slice(-4)}</p>;
  }`,

  // Effects.
  Preload: `export function Preload({ cover }: { cover: Book['cover'] }) {
    useEffect(() => {
      «if (!cover) return;¦»
      new Image().src = cover!.url;
    }, [cover]);
    return <p>Preview</p>;
  }${page('Preload', 'cover={book.cover}')}`,
  Notice: `export function Notice({ onSeen }: { onSeen?: () => void }) {
    useEffect(() => void setTimeout(() => onSeen«?.¦!»(), 500), [onSeen]);
    return <p>We close at six</p>;
  }
  export const NoticePage = () => <main><Notice /></main>;`,
  Hours: `export function Hours() {
    const [days, setDays] = useState<string[]>([]);
    useEffect(() => {
      get<{ days: string[] | null }>('/hours').then((reply) => setDays(reply.days« ?? []¦!»), () => {});
    }, []);
    return <p>Open on {days.join(', ')}</p>;
  }`,
};

export const GUARDS: string[] = Object.keys(PARTS);

export function application(folder: string, isGuarded: boolean): Files {
  const parts = Object.entries(PARTS).map(([name, code]) => [
    `${folder}/${name}.tsx`,
    `${IMPORTS}\n${code.replace(GUARD, isGuarded ? '$1' : '$2')}`,
  ]);
  return { [`${folder}/shared.ts`]: SHARED, ...Object.fromEntries(parts) };
}
