export function Inspector({ value, context }: { value: unknown; context: object }) {
  const text = typeof value === 'object' && value !== null ? `${Object.keys(value).length} keys` : typeof value;
  return (
    <p>
      {text}
      {'id' in context && ' (identified)'}
    </p>
  );
}
