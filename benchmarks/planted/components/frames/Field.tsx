import type { ReactNode } from 'react';

export interface FieldProps {
  name: string;
  label: string;
  hint?: string;
  errors?: string[] | null;
  required?: boolean;
  disabled?: boolean;
  density?: 'normal' | 'compact' | 'roomy';
  labelWidth?: number;
  onBlur?: (name: string) => void;
}

export function Field(props: FieldProps & { children: ReactNode }) {
  const { name, label, hint, errors, required, disabled, density = 'normal', labelWidth, onBlur } = props;
  return (
    <fieldset name={name} disabled={disabled} className={`field-${density}`} onBlur={() => onBlur?.(name)}>
      <legend style={{ width: labelWidth }}>{required ? `${label} *` : label}</legend>
      {props.children}
      {hint && <small>{hint}</small>}
      {errors?.map((error, index) => (
        <em key={index}>{error}</em>
      ))}
    </fieldset>
  );
}
