import { SERVER_FUNCTION } from '../../render/environment/seal';

const GAP = String.raw`(?:\s|//[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const DIRECTIVE = String.raw`${GAP}(?:(?:'[^'\n]*'|"[^"\n]*")${GAP}(?:;${GAP})?)*?(?:'use server'|"use server")`;
const OF_FILE = new RegExp(String.raw`^(?:#!.*\n)?${DIRECTIVE}`);
/** A statement follows. In JSX, an object or a type, an operator or a brace does. */
const OF_FUNCTION = new RegExp(String.raw`\{${DIRECTIVE}(?=${GAP}(?!as\b|in\b|satisfies\b)[;([\p{ID_Start}_$])`, 'gu');
const NAME = String.raw`[\p{ID_Continue}$]+`;
const DECLARED = new RegExp(
  String.raw`\bexport\s+(?:(?:async\s+)?function[\s*]+|(?:const|let|var|class|enum)\s+|(?=default\b))(${NAME})`,
  'gu',
);
const LISTED = /\bexport\s*(?:const\s*)?\{([^}]*)\}/g;
const LAST_OF_ITEM = new RegExp(String.raw`(${NAME})\s*(?:,|$)`, 'gu');
/** The second of `export const a = …, b = …`. A name too many does no harm. */
const FURTHER = new RegExp(String.raw`,\s*(${NAME})\s*=(?![=>])`, 'gu');

/** With no quotes or braces, since what looks like a directive may stand in a string. */
const BODY = `return globalThis.${SERVER_FUNCTION}();`;

/** The source with no `'use server'` function left to run. A whole file of them loses its imports too, as in a browser. */
export function withoutServerFunctions(source: string): string {
  if (!source.includes('use server')) return source;
  if (!OF_FILE.test(source)) return withEarlyReturns(source);
  const found = (pattern: RegExp, text = source): string[] => [...text.matchAll(pattern)].map((match) => match[1]!);
  const listed = found(LISTED).flatMap((list) => found(LAST_OF_ITEM, list.replace(/\/\/.*|\/\*[^]*?\*\//g, '')));
  const names = [...new Set([...found(DECLARED), ...listed, ...found(FURTHER)])];
  const stubs = names.map(
    (name, index) => `function action${index}() { ${BODY} } export { action${index} as ${name} };`,
  );
  return [...stubs, ...found(/^(export \* from\s*(["']).*?\2)/gm), 'export {};\n'].join('\n');
}

/** The same for a CommonJS slice of `source`, which has lost the directive of its file. */
export function sliceWithoutServerFunctions(code: string, source: string): string {
  const stubs = `\nfor (const name of Object.keys(exports)) exports[name] = () => { ${BODY} };`;
  return withEarlyReturns(code) + (OF_FILE.test(source) ? stubs : '');
}

function withEarlyReturns(code: string): string {
  return code.replace(OF_FUNCTION, (start) => `${start};${BODY}`);
}
