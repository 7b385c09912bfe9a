export function NonEmptyList({ names }: { names: [string, ...string[]] }) {
  const longest = names.reduce((best, name) => (name.length > best.length ? name : best));
  return (
    <p title={longest}>
      {names[0].toUpperCase()} and {names.length - 1} more
    </p>
  );
}
