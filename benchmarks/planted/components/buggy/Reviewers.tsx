import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  logins: string[];
  directory: Map<string, { team: string }>;
}

export function Reviewers({ logins, directory, ...panel }: Props) {
  return <Panel {...panel}>{logins.map((login) => `${login} (${directory.get(login)!.team})`).join(', ')}</Panel>;
}
