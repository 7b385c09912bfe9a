import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  ticket: { key: string; assignee?: { login: string } | null };
}

export function Assignee({ ticket, ...chip }: Props) {
  const login = ticket.assignee === undefined ? 'nobody' : ticket.assignee!.login;
  return (
    <Chip {...chip}>
      {ticket.key}: {login}
    </Chip>
  );
}
