// What the runner could not load gets the treatment that the application's bundler gives it.
import type { JsonResult } from '../report/json';
import { packageForBundlerIn } from './explain-abort';
import type { ScanSettings } from './plan';
import type { Runner } from './project/find-runner';
import { bundlerOf } from './project/manifest';

export type Loading = Pick<ScanSettings, 'untransformed' | 'ownTransform' | 'inlined' | 'asText'>;

/** A loader turns these into a string. Others, such as YAML or GraphQL, become values that we cannot make. */
const UNPARSED_TEXT = /plugins to handle the \.(html?|txt|md|xml|csv|ejs|tpl|glsl|vert|frag) file format/;

const unparsedIn = ({ aborted }: JsonResult): string | undefined =>
  UNPARSED_TEXT.exec(aborted?.error.message ?? '')?.[1];

/** A project whose tests are all of plain functions may have a config that knows no JSX. */
const hasJsxLeft = ({ runner, file, aborted }: JsonResult): boolean =>
  runner === 'jest' &&
  aborted?.reason === 'import-failed' &&
  /^Unexpected token '<'|syntax 'jsx' isn't currently enabled/.test(aborted.error.message) &&
  `${aborted.error.message}\n${aborted.error.stack}`.replaceAll('\\', '/').includes(file);

export const isUnloaded = (result: JsonResult): boolean =>
  hasJsxLeft(result) ||
  result.notes.some(({ code }) => code === 'package-not-loaded') ||
  unparsedIn(result) !== undefined;

const added = (found: (string | undefined)[], known: string[]): string[] =>
  [...new Set(found)].filter((it) => it !== undefined).filter((it) => !known.includes(it));

/** What to try next for these results, if `tried` leaves anything, and how to say so. */
export function nextLoading(
  runner: Runner,
  unloaded: JsonResult[],
  tried: Loading = {},
): { loading: Loading; how: string } | undefined {
  if (runner.name === 'jest') {
    if (!tried.ownTransform && unloaded.some(hasJsxLeft))
      return {
        loading: { untransformed: [], ownTransform: true },
        how: "our own transform, since the config's leaves JSX",
      };
    const bundler = tried.untransformed ? undefined : bundlerOf(runner.root);
    if (!bundler) return undefined;
    return { loading: { untransformed: bundler.untransformed }, how: `packages transformed as ${bundler.title} does` };
  }
  const { inlined = [], asText = [] } = tried;
  const packages = added(
    unloaded.map(({ aborted }) => aborted && packageForBundlerIn(aborted.error)),
    inlined,
  );
  const extensions = added(unloaded.map(unparsedIn), asText);
  const names = [...packages, ...extensions.map((it) => `.${it} files`)];
  if (names.length === 0) return undefined;
  const loading = { inlined: [...inlined, ...packages], asText: [...asText, ...extensions] };
  return { loading, how: `${names.join(', ')} loaded as a bundler would` };
}
