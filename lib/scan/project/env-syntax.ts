// Env files as dotenv reads them. Node's own `parseEnv` differs from it, and from one version to the next.

const QUOTED = ["'", '"', '`'].map((quote) => String.raw`\s*${quote}(?:\\${quote}|[^${quote}])*${quote}`).join('|');
const ASSIGNMENT = new RegExp(
  String.raw`^([^\S\r\n]*(?:export\s+)?([\w.-]+)(?:\s*=\s*?|:\s+?))(${QUOTED}|[^#\r\n]+)?(?=\s*(?:#.*)?$)`,
  'gm',
);

function unquoted(written: string): { quote: string; value: string } {
  const [, quote = '', value = written.trim()] = /^(['"`])([^]*)\1$/.exec(written.trim()) ?? [];
  return { quote, value };
}

export function parseEnvFile(text: string): Record<string, string> {
  const entries = [...text.replace(/\r\n?/g, '\n').matchAll(ASSIGNMENT)].map(([, , name, written = '']) => {
    const { quote, value } = unquoted(written);
    return [name, quote === '"' ? value.replaceAll('\\n', '\n').replaceAll('\\r', '\r') : value];
  });
  return Object.fromEntries(entries);
}

/** The same text with other values. `onChange` has the last word on each assignment that changes. */
export function withValues(
  text: string,
  change: (name: string, value: string) => string,
  onChange: (before: string, after: string) => string,
): string {
  return text.replace(ASSIGNMENT, (whole, start: string, name: string, written: string = '') => {
    const { value } = unquoted(written);
    const changed = change(name, value);
    return changed === value ? whole : onChange(whole, start + written.replace(value, () => changed));
  });
}
