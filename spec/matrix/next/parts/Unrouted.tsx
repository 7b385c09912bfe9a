'use client';
// No page renders these.
import { useParams, useRouter, useSearchParams, useSelectedLayoutSegments } from 'next/navigation';
import { crashIf } from './owners';

export const Trail = () => <p>At {useParams<{ slug: string[] }>().slug.join(' / ')}</p>;
export const TrailCrash = () => <p>For {crashIf(useParams<{ slug: string[] }>().slug.slice(1).length === 0)}</p>;
export const SearchCrash = () => <p>For {crashIf(useSearchParams().get('page') === '')}</p>;

export const Tabs = () => {
  const segments = useSelectedLayoutSegments();
  const router = useRouter();
  return <button onClick={() => router.push('/a')}>On {segments.join('/')}</button>;
};
