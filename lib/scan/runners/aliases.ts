import { escapeRegExp } from '../../values/print/escape';

/** A tsconfig's `paths` as regular expressions with replacements, the most specific first, as TypeScript tries them. */
export function aliasRules(paths: Record<string, string[]>): [pattern: string, replacements: string[]][] {
  const fixedLength = (pattern: string): number =>
    pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER;
  return Object.entries(paths)
    .sort(([a], [b]) => fixedLength(b) - fixedLength(a))
    .map(([pattern, targets]): [string, string[]] => [
      `^${pattern.split('*').map(escapeRegExp).join('(.*)')}$`,
      targets.filter((target) => !target.endsWith('.d.ts')).map((target) => target.replace('*', () => '$1')),
    ])
    .filter(([, replacements]) => replacements.length > 0);
}
