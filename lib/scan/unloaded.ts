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

const isUnloaded = (result: JsonResult): boolean =>
  result.notes.some(({ code }) => code === 'package-not-loaded') || unparsedIn(result) !== undefined;

const added = (found: (string | undefined)[], known: string[]): string[] =>
  [...new Set(found)].filter((it) => it !== undefined).filter((it) => !known.includes(it));

/** What to try next, if `tried` leaves anything, for which of these results, and how to say so. */
export function nextLoading(
  runner: Runner,
  results: JsonResult[],
  tried: Loading = {},
): { loading: Loading; unloaded: JsonResult[]; how: string } | undefined {
  const unloaded = results.filter(isUnloaded);
  if (runner.name === 'jest') {
    if (!tried.ownTransform && results.some(hasJsxLeft))
      return {
        loading: { untransformed: [], ownTransform: true },
        // Such a config may trip over something else in a file first.
        unloaded: results.filter(({ aborted }) => aborted?.reason === 'import-failed'),
        how: "our own transform, since the config's leaves JSX",
      };
    const bundler = tried.untransformed ? undefined : bundlerOf(runner.root);
    if (!bundler) return undefined;
    return {
      loading: { untransformed: bundler.untransformed },
      unloaded,
      how: `packages transformed as ${bundler.title} does`,
    };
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
  return { loading, unloaded, how: `${names.join(', ')} loaded as a bundler would` };
}
