import { shortCommit } from '../report/change';
import type { JsonReport, JsonResult } from '../report/json';
import { fails } from '../report/overview';
import { shellWord } from '../values/print/escape';
import { EVENT_FLAGS, type Arguments } from './arguments';
import { withSlashes } from '../scan/project/glob';
import { type ScanSeed, scanSeedOf } from '../scan/seed';

const MAX_LENGTH = 100;
const MAX_FILES = 3;

/** The command that repeats a scan, without its reports. */
export function replayCommand(args: Arguments, seed: ScanSeed, against?: string): string {
  const { runs, seeds, invalid, extreme, latent, wrapper, timeLimit, runner, config, environment, baseline } = args;
  const search = { seed, seeds, runs, invalid, extreme, latent, wrapper, 'time-limit': timeLimit };
  const values = { ...search, runner, config, environment, baseline, against };
  const words = [
    ...args.paths.map((file) => (file.startsWith('-') ? `./${file}` : file)),
    ...Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `--${name}=${value}`)),
    ...(args.har ?? []).map((file) => `--har=${file}`),
    ...args.ignore.map((glob) => `--ignore=${glob}`),
    ...EVENT_FLAGS.flatMap(([name, events]) => (events === args.events ? `--${name}` : [])),
    ...(args.allowLocalhost ? ['--allow-localhost'] : []),
    ...(args.data === false ? ['--no-data'] : []),
    ...(args.autoSetup === false ? ['--no-auto-setup'] : []),
    ...(args.shard ? [`--shard=${args.shard.index}/${args.shard.count}`] : []),
  ];
  return `npx fuzz-prop ${words.map((word) => shellWord(withSlashes(word))).join(' ')}`;
}

/** Where the whole command would be long, or would scan other files on another day, it names those that failed. */
export function replayLines(args: Arguments, results: readonly JsonResult[], base?: JsonReport['against']): string[] {
  const worthIt = results.filter(
    (it) =>
      (it.status === 'failed' && fails(it)) ||
      it.differences?.length ||
      it.findings.some(({ change }) => change !== 'old'),
  );
  const [first] = worthIt;
  if (!first) return [];
  const seed = args.seed ?? scanSeedOf(results.find(({ aborted }) => !aborted) ?? first);
  const whole = replayCommand(args, seed);
  if (whole.length <= MAX_LENGTH && !args.changed) return [`Replay: ${whole}`];
  const crashed = results.filter((it) => it.status === 'failed' && fails(it));
  const chosen = [crashed, results.filter(fails)].find(({ length }) => length > 0) ?? worthIt;
  const files = [...new Set(chosen.map(({ file }) => file))];
  const paths = files.slice(0, files.length > MAX_FILES ? 1 : MAX_FILES);
  // Without the base, a new crash might be excused and an old one fail. Its commit stays put when a branch moves.
  const isMarked = (it: JsonResult) => it.change || it.differences?.length || it.findings.some(({ change }) => change);
  const wasCompared = base && (!base.fallback || results.some(isMarked));
  const against = wasCompared ? shortCommit(base.commit) : undefined;
  const command = replayCommand({ ...args, paths, ignore: [], shard: undefined }, seed, against);
  return [`${paths.length < files.length ? 'Replay one file' : 'Replay'}: ${command}`];
}
