import { useQuery } from '@tanstack/react-query';

const UNITS: Record<string, { sign: string }> = { metre: { sign: 'm' }, gram: { sign: 'g' } };
const SIGNS = new Map(Object.entries(UNITS));
const ROWS = [...SIGNS].map(([code, { sign }]) => ({ code, sign }));

export const InObject = ({ unit }: { unit: string }) => <b>{UNITS[unit]!.sign.trim()}</b>;
export const InMap = ({ unit }: { unit: string }) => <b>{SIGNS.get(unit)!.sign}</b>;
export const InList = ({ unit }: { unit: string }) => <b>{ROWS.find(({ code }) => code === unit)!.sign}</b>;

const NOTHING = null as unknown as { sign: string };
export const Broken = ({ unit }: { unit: string }) => <b title={UNITS[unit]?.sign}>{NOTHING.sign}</b>;

export const Defaulted = ({ unit = 'metre' }: { unit?: string }) => <b>{UNITS[unit]!.sign}</b>;

const PAGES: Record<string, { path?: string }> = Object.fromEntries(
  Array.from({ length: 60 }, (_, index) => [`page${index}`, index === 47 ? {} : { path: `/${index}` }]),
);

export function PageLink({ page }: { page: string }) {
  const found = PAGES[page];
  return <a>{found ? found.path!.slice(1) : 'Home'}</a>;
}

const OWNER: Record<string, any> = { surname: 'Ng', address: { town: 'Ely' } };
export const Cell = ({ column }: { column: string }) => <b>In {OWNER[column]}</b>;

function useTicket(id: string) {
  const { data } = useQuery({
    queryKey: ['tickets'],
    queryFn: (): Promise<any> => fetch('/t').then((it) => it.json()),
  });
  const tickets = (data?.tickets ?? []).map((it: any, index: number) => ({ ...it, id: `ticket-${index}` }));
  return tickets.find((it: any) => it.id === id);
}

export const Seat = ({ id }: { id: string }) => <b>Seat {useTicket(id).seat.row.toFixed(0)}</b>;
