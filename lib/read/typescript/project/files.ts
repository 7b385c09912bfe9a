import path from 'node:path';
import { realFs as fs } from '../../../platform/built-in-modules';
import { slashed } from '../../../platform/paths';

const SKIPPED_FOLDER =
  /^(?:\.(?!storybook$).*|node_modules|dist|build|out|coverage|storybook-static|public|__mocks__)$/;
const SOURCE = /(?<!\.d|\.min)\.[cm]?[jt]sx?$/;
const MOUNTS_SOMETHING =
  /<[A-Za-z][\w.]*[\s/>]|\bcreateContext\b|\bargs\b|\bpath: *['"`]|\bcreate\w*Route\b|\broute\(|\bexport const [A-Z]/;
const TEST_CODE = /(?:^|[./_-])(?:tests?|testing|spec|stories|story|storybook|cy|e2e)(?:[./_-]|Utils|$)/;

/** Larger files are generated or bundled. */
const MAX_BYTES = 500_000;

/** The files under a folder that may mount a component, or that hold `wanted`, without those of the packages inside it. */
export function sourcesUnder(folder: string, wanted = MOUNTS_SOMETHING, isTop = true): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  if (!isTop && entries.some(({ name }) => name === 'package.json')) return [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : sourcesUnder(file, wanted, false);
    const isSource = entry.isFile() && SOURCE.test(entry.name) && fs.statSync(file).size < MAX_BYTES;
    return isSource && wanted.test(fs.readFileSync(file, 'utf8')) ? [slashed(file)] : [];
  });
}

export function isTestCode(folder: string, file: string): boolean {
  return TEST_CODE.test(slashed(path.relative(folder, file)));
}

/** A runner or Storybook finds these by their names and loads them in a world of its own. */
export function isTestOrStory(file: string): boolean {
  return /\.(?:test|spec|stories|story|cy)\.[^/]*$|\/\.storybook\//.test(file);
}
