import { lighten } from '@mui/material/styles';
import { useQuery } from '@tanstack/react-query';

declare function fetchLook(): Promise<{ name: string; accent: string }>;

function useFound() {
  const { data } = useQuery({ queryKey: ['look'], queryFn: () => fetchLook() });
  return data?.name === 'a' ? data : undefined;
}

export function Swatch() {
  const look = useFound();
  return <p>Colour {look && lighten(look.accent, 0.1)}</p>;
}

export function Initial() {
  const look = useFound();
  return <p>Word {look?.accent.split(' ')[1]!.trim()}</p>;
}
