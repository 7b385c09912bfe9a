import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../../platform/paths';
import type { GlobalFacts, PageScript } from '../../read/typescript/imports/module-facts';
import { readGlobalFacts } from '../../read/typescript/index';
import { relativePath } from '../../report/json';
import type { Model } from '../../schema/schema';
import { Space } from '../../schema/space';
import { plausibleValueOf } from '../../setup/plausible';
import { sourceOf } from '../../values/print/source';
import type { Page } from '../plan';
import { globSync } from './glob';

const PAGES = ['index.html', 'public/index.html', 'src/index.html'];
const CONFIGS = '{,config/,build/}{vite,webpack,rspack,rsbuild}.*{js,ts}';
/** As the HTML plug-in of a bundler is given it. */
const NAMED_PAGE = /\btemplate: *[^'"`\n]*['"`]([^'"`]+\.(?:html|ejs))['"`]/;
const COMMENT_OR_SCRIPT = /<!--[^]*?-->|<(script|template|noscript|style|svg)\b([^>]*)>([^]*?)<\/\1\s*>/gi;
/** What a bundler or a server fills in before a browser sees the page. */
const TEMPLATE = /%[A-Z_][A-Z\d_]{2,}%|<[%?]|\{\{|\$\{|\$[A-Z_]{3,}|"__[A-Z][A-Z\d_]*__"/;
/** A larger script is a library, and no list of settings. */
const MAX_SCRIPT_BYTES = 50_000;

const sizeOf = (file: string): number | undefined => {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : undefined;
};

function attribute(name: string, attributes: string): string | undefined {
  return new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`, 'i')
    .exec(attributes)
    ?.slice(1)
    .find((value) => value !== undefined);
}

function scriptsOf(page: string, html: string, folder: string): PageScript[] {
  return [...html.matchAll(COMMENT_OR_SCRIPT)].flatMap(([, tag, attributes = '', code = '']) => {
    if (tag?.toLowerCase() !== 'script' || !/javascript/i.test(attribute('type', attributes) ?? 'javascript'))
      return [];
    const address = attribute('src', attributes)?.replace(/^%\w+%|^<%.*%>|[?#].*/g, '');
    if (address === undefined) return { from: page, code };
    const from = [path.join(folder, 'public'), path.dirname(page)]
      .map((base) => path.join(base, path.posix.join('/', address)))
      .find((file) => (sizeOf(file) ?? Infinity) < MAX_SCRIPT_BYTES);
    return from ? { from, code: readFileSync(from, 'utf8') } : [];
  });
}

function madeUp(name: string, model: Model): Page['globals'][number]['made'] {
  const space = new Space(model);
  if (space.isGuess(model.root) || space.some(model.root, ({ kind }) => kind === 'bigint')) return undefined;
  // As in a production build, the flags for debugging are off.
  for (const value of [false, 'production']) {
    const shape = space.resolve(model.root);
    const members = (shape.kind === 'union' ? shape.members : [shape]).map((it) => space.resolve(it));
    if (members.some((it) => (it.kind === 'literal' ? it.value === value : it.kind === typeof value && !value)))
      return { kind: 'primitive', value };
  }
  // As a field, so that its name says what is plausible.
  const holder = plausibleValueOf({ ...model, root: { kind: 'object', fields: [{ name, schema: model.root }] } }, 0);
  return holder?.kind === 'object' ? holder.entries[0]?.[1] : undefined;
}

function globalOf(name: string, { given, model }: GlobalFacts[string], cwd: string): Page['globals'] {
  const made = model && (!given || TEMPLATE.test(JSON.stringify(given.value))) ? madeUp(name, model) : undefined;
  const say = (text: string, why: string): string =>
    `${name} is ${text.length > 80 ? `${text.slice(0, 80)}…` : text} here, ${why}. The runner's config or a set-up file can give another value.`;
  if (made) return [{ name, made, advice: say(sourceOf(made), 'made up from its declared type') }];
  if (!given) return [];
  const advice = say(JSON.stringify(given.value), `as in ${relativePath(cwd, given.from)}`);
  return [{ name, written: given.value, advice }];
}

/** Not the links that a DOM would load. */
function headOf(html: string): Page['head'] {
  return [...html.replaceAll(COMMENT_OR_SCRIPT, '').matchAll(/<(meta|link)(\s[^>]*)>/gi)].flatMap(
    ([, tag = '', text = '']) => {
      const given = ['id', 'name', 'property', 'content', 'rel', 'href'].map((name) => [name, attribute(name, text)]);
      const attributes = Object.fromEntries(given.filter(([, value]) => value !== undefined));
      const isInert = /^meta$/i.test(tag)
        ? 'content' in attributes
        : /icon|manifest|canonical/.test(attributes.rel ?? '');
      return isInert && !TEMPLATE.test(attributes.content ?? '') ? { tag, attributes } : [];
    },
  );
}

/** What the application of a project finds on its page. `marker` is its tsconfig or its package.json. */
export function readPage(marker: string, cwd: string): Page {
  const above = foldersAbove(path.dirname(marker));
  const folder = above.find((it) => sizeOf(path.join(it, 'package.json'))) ?? path.dirname(marker);
  const homes = [...new Set([folder, path.dirname(marker)])];
  const configs = homes
    .flatMap((home) => globSync(CONFIGS, { cwd: home, absolute: true }).sort())
    .map((from) => ({ from, code: readFileSync(from, 'utf8'), isConfig: true }));
  const templates = configs.flatMap(({ code }) => NAMED_PAGE.exec(code)?.[1] ?? []);
  const page = homes.flatMap((home) => [...PAGES, ...templates].map((name) => path.join(home, name))).find(sizeOf);
  const html = page ? readFileSync(page, 'utf8') : '';
  const facts = readGlobalFacts(marker, [...(page ? scriptsOf(page, html, folder) : []), ...configs]);
  const body = html.replaceAll(COMMENT_OR_SCRIPT, '').replace(/^[^]*(?:<body\b[^>]*>|<\/head\s*>)/i, '');
  return {
    globals: Object.entries(facts).flatMap(([name, it]) => globalOf(name, it, cwd)),
    head: headOf(html),
    elements: [...body.matchAll(/<([a-z][a-z\d-]*)(\s[^>]*)>/gi)].flatMap(([, tag = '', attributes = '']) => {
      const id = attribute('id', attributes);
      return id ? { tag, id } : [];
    }),
  };
}
