export function Deadline({ due, link }: { due: Date | string | null; link?: URL }) {
  const date = typeof due === 'string' ? new Date(due) : due;
  const text = date && !Number.isNaN(date.getTime()) ? date.toISOString() : 'No date';
  return (
    <a href={link?.href}>
      {text} {link?.searchParams.get('ref')}
    </a>
  );
}
