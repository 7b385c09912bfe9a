import { useRef, useState } from 'react';
import { Field, type FieldProps } from '../frames/Field';

interface Props extends FieldProps {
  value?: string;
  placeholder?: string;
}

export function NoteInput({ value, placeholder, ...field }: Props) {
  const isControlled = useRef(value !== undefined).current;
  const [draft, setDraft] = useState('');
  const text = isControlled ? value!.trimStart() : draft;
  return (
    <Field {...field}>
      <input value={text} placeholder={placeholder} onChange={(event) => setDraft(event.target.value)} />
    </Field>
  );
}
