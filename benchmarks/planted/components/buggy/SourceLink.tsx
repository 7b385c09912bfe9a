import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  href: string;
  showHost?: boolean;
}

export function SourceLink({ href, showHost, ...chip }: Props) {
  return (
    <Chip {...chip}>
      <a href={href}>{showHost ? new URL(href).hostname : 'Source'}</a>
    </Chip>
  );
}
