import type { ComponentProps } from 'react';

interface Props {
  inputProps?: ComponentProps<'input'>;
  iconProps?: ComponentProps<'img'>;
}

export function SlottedSearch({ inputProps, iconProps }: Props) {
  return (
    <div>
      <img alt="" {...iconProps} />
      <input type="search" {...inputProps} />
    </div>
  );
}
