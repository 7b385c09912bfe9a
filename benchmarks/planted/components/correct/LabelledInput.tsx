import type { InputHTMLAttributes } from 'react';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'size'> {
  label: string;
  size?: 'small' | 'large';
}

export function LabelledInput({ label, size = 'small', ...input }: Props) {
  return (
    <label className={size}>
      {label.trim()}
      <input {...input} />
    </label>
  );
}
