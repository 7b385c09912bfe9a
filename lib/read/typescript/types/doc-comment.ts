import type { Node } from 'typescript/ast';
import type { Field } from '../../../schema/schema';

const MAX_DOC_LENGTH = 200;

export interface DocComment {
  text: string;
  tags: Map<string, string>;
}

/** A tag starts after white space, so that the `@` in a pattern for e-mail addresses is text. */
export function parseDocComment(body: string): DocComment {
  const [text = '', ...parts] = ` ${body.replace(/^[ \t]*\*+/gm, ' ')}`.split(/\s@(?=[a-zA-Z]+(?:\s|$))/);
  const tags = parts.map((part): [string, string] => [part.split(/\s/, 1)[0] ?? '', part.replace(/^\w+/, '').trim()]);
  return { text: text.replace(/\s+/g, ' ').trim().slice(0, MAX_DOC_LENGTH), tags: new Map(tags) };
}

/** The doc comment just before a declaration. */
export function docCommentOf(declaration: Node): DocComment | undefined {
  const trivia = declaration.getSourceFile().text.slice(declaration.pos, declaration.getStart());
  const body = [...trivia.matchAll(/\/\*\*([^]*?)\*\//g)].at(-1)?.[1];
  return body === undefined ? undefined : parseDocComment(body);
}

/** The primitive that some source text spells, as after `@default` or `=`. */
export function primitiveIn(source: string | undefined): Field['default'] {
  const text =
    source?.trim().replace(/^`(.*)`$/, (all, inner: string) => (/^['"\d]|^(true|false)$/.test(inner) ? inner : all)) ??
    '';
  const quoted = /^(['"`])((?:(?!\1)[^\\$])*)\1$/.exec(text);
  if (quoted) return quoted[2];
  if (/^(?:true|false|null)$/.test(text)) return JSON.parse(text);
  const number = /^-?[\d.][\d._e+-]*$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  return Number.isFinite(number) ? number : undefined;
}
