import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  amount: number;
  currency?: string;
}

export function Price({ amount, currency = 'USD', ...field }: Props) {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  return (
    <Field {...field}>
      <output>{format.format(amount)}</output>
    </Field>
  );
}
