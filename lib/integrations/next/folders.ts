// The routes that Next reads from a project's folders.
import { realFs } from '../../platform/built-in-modules';
import { memoizedText } from '../../platform/memoize';
import { slashed } from '../../platform/paths';
import { mapSchema } from '../../schema/map-schema';
import type { Field, Model, Schema } from '../../schema/schema';
import type { Route, RouteParameter } from '../../values/route';

export interface FolderRoute extends Route {
  isOfPages?: boolean;
  /** For a layout, which has a route for each page that it shows: the folders down to that page. */
  below?: string[];
}

const usesNext = memoizedText((root) => {
  const manifest = `${root}/package.json`;
  return realFs.existsSync(manifest) && /"next"\s*:/.test(realFs.readFileSync(manifest, 'utf8'));
});

/** A page of the pages router that is built ahead has no parameters on its first render. */
const waitsForAddress = (file: string): boolean =>
  !/\bget(?:ServerSide|Static|Initial)Props\b/.test(realFs.readFileSync(file, 'utf8'));

function parametersIn(pattern: string, mayBeAbsent: boolean): RouteParameter[] {
  return [...pattern.matchAll(/\[(\[)?(\.{3})?([^\]]+)\]+/g)].map(([text, optional, dots, name = '']) => ({
    name,
    text,
    kind: dots ? 'list' : undefined,
    isOptional: mayBeAbsent || !!optional,
  }));
}

/** A group or a slot is not in the address. A folder that intercepts, as `(..)photo`, says where its address starts. */
function patternOf(folders: string[]): string {
  let parts: string[] = [];
  for (const folder of folders.filter((it) => !/^@|^\(.*\)$/.test(it))) {
    const ups = folder.startsWith('(...)') ? parts.length : folder.split('(..)').length - 1;
    parts = [...parts.slice(0, parts.length - ups), folder.replace(/^(?:\(\.+\))+/, '')];
  }
  return `/${parts.join('/')}`;
}

/** Where a file lies in `app` or `pages`. */
function placeOf(file: string): { top: string; folders: string[]; name: string; file: string } | undefined {
  const match = [...file.matchAll(/(?:\/src)?\/(?:app|pages)(?=\/)/g)].find((it) => usesNext(file.slice(0, it.index)));
  const top = match && file.slice(0, match.index + match[0].length);
  const folders = file.slice((top?.length ?? 0) + 1).split('/');
  const name = /^([^.]+|\[.+\])\.[jt]sx?$/.exec(folders.pop() ?? '')?.[1];
  return top && name ? { top, folders, name, file } : undefined;
}

export function fromFiles(files: readonly string[]): FolderRoute[] {
  const places = files.flatMap((file) => placeOf(file) ?? []).sort((a, b) => a.file.localeCompare(b.file, 'en'));
  const frames = places.filter(({ top, name }) =>
    (top.endsWith('app') ? /^(?:layout|template)$/ : /^_app$/).test(name),
  );
  const rankOf = ({ name, folders }: (typeof places)[number]): number =>
    folders.length + (name === 'page' && !folders.some((it) => it.startsWith('@')) ? 0 : 100);
  frames.sort((a, b) => a.folders.length - b.folders.length);
  return places
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap(({ top, folders, name, file }) => {
      const isOfPages = top.endsWith('pages');
      const isShown = isOfPages
        ? folders[0] !== 'api' && !name.startsWith('_')
        : /^(?:page|default|loading|error|not-found)$/.test(name) && !folders.some((it) => it.startsWith('_'));
      if (!isShown) return [];
      const pattern = patternOf(isOfPages && name !== 'index' ? [...folders, name] : folders);
      const above = frames.filter((it) => it.top === top && it.folders.every((part, index) => part === folders[index]));
      const ids = [...above, { file }].map((it) => `${it.file}#default`);
      const parameters = parametersIn(pattern, isOfPages && pattern.includes('[') && waitsForAddress(file));
      return ids.map((shown, index) => ({
        pattern,
        parameters,
        shows: [shown],
        layouts: ids.slice(0, index),
        isOfPages,
        below: above[index] && folders.slice(above[index].folders.length),
      }));
    });
}

/** No address gives a page or a layout a parameter that is empty or not encoded, nor an empty list for a catch-all. */
export function withRealParameters(model: Model): Model {
  const place = placeOf(slashed(model.file ?? ''));
  if (!place || !/^(?:page|layout|default)$/.test(place.name)) return model;
  const resolved = (it: Schema): Schema =>
    it.kind === 'reference' ? resolved(model.definitions[it.id] as Schema) : it;
  const filled = (schema: Schema, depth = 0): Schema => {
    const shape = depth > 4 ? schema : mapSchema(resolved(schema), (part) => filled(part, depth + 1));
    if (shape.kind === 'string') return { pattern: '^[\\w.~-]+$', ...shape };
    return shape.kind === 'array' ? { minItems: 1, ...shape } : shape;
  };
  const root = resolved(model.root);
  const narrowed = (it: Field): Field => (it.name === 'params' ? { ...it, schema: filled(it.schema) } : it);
  return root.kind === 'object' ? { ...model, root: { ...root, fields: root.fields.map(narrowed) } } : model;
}
