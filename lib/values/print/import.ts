import path from 'node:path';
import { primitive, type Import } from '../value';
import { sourceOf } from './source';

/** What printed source uses of React. */
export function reactImportsIn(source: string): Import[] {
  const code = source.replaceAll(/"(?:[^"\\]|\\.)*"/g, '');
  const names = new Set(code.match(/(?<![\w$.])(?:(?:forwardRef|memo|createElement)(?=\()|React(?=\.))/g));
  return [...names].map((name) => ({ name, export: name === 'React' ? '*' : name, from: 'react' }));
}

/** The import as a statement of a file in this folder. A path in `from` is absolute or starts with a dot. */
export function importSource({ name, export: exported, from }: Import, folder: string): string {
  const isFile = path.isAbsolute(from) || from.startsWith('.');
  const relative = path
    .relative(folder, from)
    .replaceAll(path.sep, '/')
    .replace(/\.[jt]sx?$/, '');
  const specifier = !isFile ? from : relative.startsWith('../') ? relative : `./${relative}`;
  const named = `{ ${exported === name ? name : `${exported} as ${name}`} }`;
  const binding = exported === 'default' ? name : exported === '*' ? `* as ${name}` : named;
  return `import ${binding} from ${sourceOf(primitive(specifier))};`;
}
