import { accessSync, constants, existsSync, fstatSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../../platform/paths';
import type { Arguments } from '../arguments';
import { UsageError } from '../../scan/usage-error';
import { list, object, oneOf, readJson, readText, string } from '../../scan/reports/json-shape';
import { realFile } from '../../scan/reports/real-file';

export const FORMATS = ['json', 'html', 'sarif'] as const;
type Format = (typeof FORMATS)[number];

const JSON_REPORT = object({
  version: oneOf(1),
  results: list(object({ file: string, export: string, component: string, findings: list(object({})) })),
});
const SARIF_RUNS = object({ runs: list(object({ tool: object({ driver: object({ name: oneOf('fuzz-prop') }) }) })) });
const HTML_REPORT = /^\s*<!doctype html>[^]*?<title>\s*fuzz-prop: [^]*?<body>\s*<h1>fuzz-prop report<\/h1>/i;

/** By marks that every release has written. */
const IS_OURS: Record<Format, (file: string) => boolean> = {
  json: (file) => !readJson(file, JSON_REPORT).problem,
  html: (file) => HTML_REPORT.test(readText(file)),
  sarif(file) {
    const { value, problem } = readJson(file, SARIF_RUNS);
    return !problem && (value as { runs: unknown[] }).runs.length > 0;
  },
};

const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** The descriptor of our own output, if the path is `/dev/stdout` or the like and the shell has sent that to a file. */
export function redirectedOutput(file: string): number | undefined {
  const stats = /^\/(?:dev|proc)\//.test(file) && existsSync(file) ? statSync(file) : undefined;
  return stats?.isFile() ? [1, 2].find((fd) => identityOf(fstatSync(fd)) === identityOf(stats)) : undefined;
}

/** A terminal, a pipe or `/dev/null`, where a write replaces nothing. */
function isStream(file: string): boolean {
  const stats = existsSync(file) ? statSync(file) : undefined;
  return Boolean(stats?.isCharacterDevice() || stats?.isFIFO() || stats?.isSocket() || redirectedOutput(file));
}

function problemWriting(given: string, format: Format | 'baseline'): string | undefined {
  if (isStream(given)) return format === 'baseline' ? 'that is not a file' : undefined;
  const file = realFile(given);
  // `--json src/App.tsx`, meant as a switch and a path, must not make such a file either.
  if ([given, file].some((it) => /\.[cm]?[jt]sx?$|[\\/](?:package|[jt]sconfig[^\\/]*)\.json$/.test(it))) {
    return 'that names a source file';
  }
  const nearest = foldersAbove(file).find((above) => existsSync(above)) ?? file;
  const stats = statSync(nearest);
  if (stats.isDirectory() === (nearest === file)) {
    return nearest === file ? 'that is a folder' : `${nearest} is not a folder`;
  }
  // A baseline is judged when it is read.
  if (nearest === file && format !== 'baseline' && !(stats.isFile() && (stats.size === 0 || IS_OURS[format](file)))) {
    return `that file is no ${format.toUpperCase()} report of fuzz-prop's, so it is left as it is`;
  }
  // A baseline is replaced by a new file in its folder.
  const written = format === 'baseline' && nearest === file ? [file, path.dirname(file)] : [nearest];
  for (const it of written) accessSync(it, constants.W_OK);
  return undefined;
}

export function checkTarget(name: string, format: Format | 'baseline', cwd: string): void {
  let problem: string | undefined;
  try {
    problem = problemWriting(path.resolve(cwd, name), format);
  } catch (error) {
    const { code, path: denied, message, syscall } = error as NodeJS.ErrnoException;
    problem = code && syscall === 'access' ? `${denied} is not writable` : message;
  }
  const other = format === 'baseline' ? 'fuzz-baseline.json' : `fuzz-report.${format}`;
  const remedy = path.basename(name) === other ? 'Choose another path.' : `Try --${format} ${other}`;
  if (problem) throw new UsageError(`Cannot write --${format} to ${name}: ${problem}. ${remedy}`);
}

/** Called before the scan, so that a wrong path does not waste it. */
export function checkTargets(args: Arguments, cwd: string): void {
  const flags = new Map<string, string>();
  for (const format of [...FORMATS, 'baseline'] as const) {
    const name = args[format];
    if (!name) continue;
    const file = path.resolve(cwd, name);
    if (format !== 'baseline' || args.updateBaseline) checkTarget(name, format, cwd);
    if (isStream(file)) continue;
    const stats = existsSync(file) ? statSync(file, { bigint: true }) : undefined;
    const identity = stats?.ino ? `${stats.dev}:${stats.ino}` : realFile(file);
    if (flags.has(identity)) throw new UsageError(`--${flags.get(identity)} and --${format} name the same file.`);
    flags.set(identity, format);
  }
}
