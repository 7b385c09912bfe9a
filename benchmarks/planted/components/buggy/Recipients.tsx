import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  ids: number[];
  nameOf?: (id: number) => string | undefined;
}

export function Recipients({ ids, nameOf = String, ...field }: Props) {
  return <Field {...field}>{ids.map((id) => nameOf(id)!.trim()).join(', ')}</Field>;
}
