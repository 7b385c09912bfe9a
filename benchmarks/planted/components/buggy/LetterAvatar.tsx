import { Chip, type ChipProps } from '../frames/Chip';

export function LetterAvatar({ displayName, ...chip }: ChipProps & { displayName: string }) {
  const letter = encodeURIComponent(displayName.charAt(0));
  return (
    <Chip {...chip}>
      <img alt="" src={`/avatars/${letter}.svg`} />
    </Chip>
  );
}
