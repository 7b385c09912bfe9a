// Nobody knows beforehand which components are slow. So test files take their work as they start, and spare ones help out.
import path from 'node:path';
import { digest, realFs as fs } from '../../platform/built-in-modules';
import { slashed } from '../../platform/paths';
import type { Target } from '../plan';

/** A helper has to start an environment first, which fewer components would not repay. */
const FEWEST_TO_SHARE = { planned: 12, left: 2 };

/** One test file's work. */
export interface Turn {
  targets: Target[];
  /** Other files run in the same environment, or may. */
  isShared: boolean;
  /** It works from the end of a batch that another has begun. */
  isHelp: boolean;
  /** The rota's folder. */
  folder: string;
}

const countOf = (targets: Target[]): number => targets.flatMap(({ names }) => names).length;

const markOf = (folder: string, what: unknown[]): string => path.join(folder, digest(JSON.stringify(what)));

/** Making a folder succeeds for just one of those who try. */
export function claim(folder: string, ...what: unknown[]): boolean {
  try {
    fs.mkdirSync(markOf(folder, what));
    return true;
  } catch {
    return false;
  }
}

/** Returns how many test files are to be run. */
export function writeRota(folder: string, batches: Target[][], workers: number): number {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'batches.json'), JSON.stringify(batches));
  const shared = batches.filter((batch) => batch.length > 1).flat();
  const isWorthHelping = countOf(shared) >= FEWEST_TO_SHARE.planned;
  return batches.length + (isWorthHelping ? Math.min(workers - 1, batches.flat().length - batches.length) : 0);
}

const batchesIn = (folder: string): Target[][] =>
  JSON.parse(fs.readFileSync(path.join(folder, 'batches.json'), 'utf8'));

/** What a test file that failed was to scan. One that failed before its turn stands for all that nobody began. */
export function targetsOf(folder: string, testFile: string): Target[] {
  const mark = markOf(folder, [slashed(testFile)]);
  if (fs.existsSync(mark)) return JSON.parse(fs.readFileSync(mark, 'utf8'));
  return batchesIn(folder).flatMap((batch, index) => (fs.existsSync(markOf(folder, [index])) ? [] : batch));
}

export function takeTurn(folder: string, testFile: string): Turn {
  const turn = nextTurn(folder);
  fs.writeFileSync(markOf(folder, [slashed(testFile)]), JSON.stringify(turn.targets));
  return turn;
}

/** The next batch that nobody has begun, or else what is left of the one that has most left. */
function nextTurn(folder: string): Turn {
  const batches = batchesIn(folder);
  const own = batches.find((_, index) => claim(folder, index));
  if (own) return { targets: own, isShared: own.length > 1, isHelp: false, folder };
  const leftOf = (target: Target): Target[] => {
    const names = target.names.filter((name) => !fs.existsSync(markOf(folder, [target.file, name])));
    return names.length > 0 ? [{ ...target, names }] : [];
  };
  const [most = []] = batches
    .filter((batch) => batch.length > 1)
    .map((batch) => batch.flatMap(leftOf))
    .sort((a, b) => countOf(b) - countOf(a));
  return { targets: countOf(most) >= FEWEST_TO_SHARE.left ? most : [], isShared: true, isHelp: true, folder };
}
