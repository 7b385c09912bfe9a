import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  network: string;
  server?: { host: string };
}

export function ShareButton({ network, server, ...chip }: Props) {
  const host = network === 'mastodon' ? server!.host : `${network}.com`;
  return <Chip {...chip}>Share on {host}</Chip>;
}
