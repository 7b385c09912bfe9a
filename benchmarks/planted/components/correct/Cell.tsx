type Content = string | number | boolean | null | string[] | { text: string } | (() => string);

function textOf(content: Content): string {
  if (content === null) return '';
  if (typeof content === 'function') return content().trim();
  if (Array.isArray(content)) return content.join();
  return typeof content === 'object' ? content.text.trim() : content.toString();
}

export function Cell({ content }: { content: Content }) {
  return <span>{textOf(content)}</span>;
}
