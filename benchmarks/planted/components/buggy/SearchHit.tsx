import { Chip, type ChipProps } from '../frames/Chip';

interface Props extends ChipProps {
  text: string;
  query?: string;
}

export function SearchHit({ text, query, ...chip }: Props) {
  const isMatch = query ? new RegExp(query, 'i').test(text.slice(0, 20)) : false;
  return <Chip {...chip}>{isMatch ? <mark>{text}</mark> : text}</Chip>;
}
