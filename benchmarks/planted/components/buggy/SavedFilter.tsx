import { useState } from 'react';
import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  stored?: string | null;
}

export function SavedFilter({ stored, ...field }: Props) {
  const [filter] = useState<unknown>(() => (stored ? JSON.parse(stored) : {}));
  return (
    <Field {...field}>
      <code>{JSON.stringify(filter)}</code>
    </Field>
  );
}
