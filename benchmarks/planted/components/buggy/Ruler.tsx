import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  step?: number;
  showMarks?: boolean;
}

export function Ruler({ step = 10, showMarks, ...field }: Props) {
  let marks = 0;
  if (showMarks) for (let position = 0; position <= 100; position += step) marks++;
  return <Field {...field}>{marks} marks</Field>;
}
