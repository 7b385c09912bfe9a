import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  members: { email: string; guest?: boolean }[];
}

export function MemberList({ members, ...panel }: Props) {
  const lines = members.map(({ email, guest }) => (guest ? `Guest from ${email.split('@')[1].toLowerCase()}` : email));
  return <Panel {...panel}>{lines.join('; ')}</Panel>;
}
