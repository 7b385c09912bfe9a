import { Field, type FieldProps } from '../frames/Field';

const FACES = ['awful', 'bad', 'fine', 'good', 'great'];

export function Mood({ score, ...field }: FieldProps & { score: number }) {
  const face = FACES[Math.min(Math.max(score || 0, 0), FACES.length - 1)];
  return <Field {...field}>{face.toUpperCase()}</Field>;
}
