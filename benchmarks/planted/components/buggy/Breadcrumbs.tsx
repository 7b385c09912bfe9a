import { Panel, type PanelProps } from '../frames/Panel';

interface Props extends PanelProps {
  pathname: string;
  separator?: string;
}

export function Breadcrumbs({ pathname, separator = '›', ...panel }: Props) {
  const crumbs = pathname
    .split('/')
    .filter(Boolean)
    .map((segment) => decodeURIComponent(segment));
  return (
    <Panel {...panel}>
      <nav>{crumbs.join(separator)}</nav>
    </Panel>
  );
}
