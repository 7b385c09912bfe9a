import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  min: number;
  max: number;
}

export function RangeTicks({ min, max, ...field }: Props) {
  if (!Number.isFinite(min) || !Number.isFinite(max)) return null;
  const ticks = Array(Math.min(Math.floor(max - min), 20)).fill('|');
  return <Field {...field}>{ticks.join(' ')}</Field>;
}
