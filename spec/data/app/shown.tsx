import { useMutation, useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';

interface Project {
  name: string;
  owner: string;
}
declare const load: <Reply>() => Promise<Reply>;

const useProjects = () => useQuery({ queryKey: ['projects'], queryFn: async () => load<{ items: Project[] }>() });
const useMe = () =>
  useQuery({ queryKey: ['me'], queryFn: async () => load<{ name: string; teams: { id: number }[] }>() });
const useAccess = () => useQuery({ queryKey: ['access'], queryFn: async () => load<{ token: string }>() });

function Page({ keeps }: { keeps: (project: Project) => boolean }) {
  const { data, isPending } = useProjects();
  const rows = data?.items.filter(keeps) ?? [];
  return (
    <main>
      <h1>Projects of {useMe().data?.name}</h1>
      {isPending ? 'Wait' : rows.length === 0 ? 'No projects' : rows.map(({ name }, at) => <p key={at}>{name}</p>)}
    </main>
  );
}

export const All = () => <Page keeps={() => true} />;
export const None = () => <Page keeps={({ owner }) => owner.length === 4321} />;

export function Gate() {
  const { isPending, isError } = useAccess();
  return (
    <main>
      <h1>Settings</h1>
      {isPending ? 'Wait' : isError ? 'Sorry' : <input />}
    </main>
  );
}

export function Refused() {
  const { data, isPending } = useAccess();
  return (
    <main>
      <h1>Settings</h1>
      {isPending ? 'Wait' : data?.token.length === 4321 ? <input /> : 'Sorry'}
    </main>
  );
}

export function Form() {
  const { mutate } = useMutation({ mutationFn: async () => load<Project[]>() });
  return <button onClick={() => mutate()}>Save</button>;
}

export function Unknown() {
  useEffect(() => void fetch('/news').then(console.debug), []);
  return (
    <main>
      <h1>News</h1>
      <p>Nothing yet</p>
    </main>
  );
}
