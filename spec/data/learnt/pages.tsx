import { useQuery } from '@tanstack/react-query';
import { Loan } from './entities';
import { Invoice, type Sheet } from './sheets';

const list = (show: (loan: Loan) => string) => Loan.useList().map((loan, at) => <p key={at}>{show(loan)}</p>);

export const Tagged = () => <>{list((loan) => loan.meta.tags!.shelf)}</>;
export const Shelved = () => <>{list((loan) => (loan.meta.tags?.['library/shelf'] ? 'On a shelf' : ''))}</>;
export const Due = () => <>{list((loan) => loan.terms.due.slice(0, 4))}</>;
export const Unnamed = () => (
  <>{list((loan) => loan.meta.name + (loan.meta.name ? '' : loan.json.fine.amount.toFixed()))}</>
);
export const Careful = () => <>{list((loan) => `${loan.meta.tags?.shelf} ${loan.terms.due?.slice(0, 4)}`)}</>;

interface Member {
  card: { number: string } | null;
}

const Card = ({ member }: { member: Member }) => <b>{member.card!.number}</b>;

export function Members() {
  const queryFn = async (): Promise<{ total: number; found: any }> => (await fetch('/members')).json();
  const { data } = useQuery({ queryKey: ['members'], queryFn });
  return (
    <p>
      {data?.found.map((member: any, at: number) => (
        <Card key={at} member={member} />
      ))}
    </p>
  );
}

export function Paid() {
  const queryFn = async (): Promise<Sheet> => new Invoice((await (await fetch('/invoice')).json()).invoice);
  const { data } = useQuery({ queryKey: ['invoice'], queryFn });
  return <p>{data?.field('paidOn').slice(0, 4)}</p>;
}
