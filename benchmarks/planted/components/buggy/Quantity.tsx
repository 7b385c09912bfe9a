import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  value: number;
  locale?: string;
  unit?: string;
}

export function Quantity({ value, locale, unit, ...field }: Props) {
  return (
    <Field {...field}>
      {new Intl.NumberFormat(locale).format(value)} {unit}
    </Field>
  );
}
