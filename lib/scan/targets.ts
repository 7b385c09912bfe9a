import path from 'node:path';
import type { ScannedFile } from '../read/typescript/compiler/scan';
import { findComponents } from '../read/typescript/index';
import { CODE } from '../read/typescript/imports/parts';
import { relativePath } from '../report/json';
import { plural } from '../report/phrases';
import type { ScanOptions } from './options';
import { affectedBy } from './project/affected';
import { readChange } from './project/changed';
import { refuseUnusableInstall } from './project/find-runner';
import { findSourceFiles, ignoredBy } from './project/source-files';
import { UsageError } from './usage-error';

/** The files with components that the arguments name. `say` is told of those that are left out. */
export function findTargets(
  args: ScanOptions,
  cwd: string,
  say: (line: string) => void,
  onRead?: (done: number, total: number) => void,
): ScannedFile[] {
  refuseUnusableInstall(cwd);
  const named = findSourceFiles(args.paths, args.ignore, cwd);
  const where = args.paths.join(', ') || 'this folder';
  if (named.length === 0) {
    throw new UsageError(`No component found: ${where} holds no source files but tests, stories and ignored files.`);
  }
  const shared = [args.wrapper, args.config].flatMap((file) => (file ? path.resolve(cwd, file) : []));
  const change = args.changed ? readChange(args.changed, cwd, args.against ? '--against' : '--changed') : undefined;
  if (change?.changed.length === 0) say(`No file differs from ${args.changed}, so there is nothing to scan.`);
  const isAffected = change ? affectedBy(change, named, shared) : () => true;
  const files = named.filter((file) => isAffected(file));
  if (files.length > 0) onRead?.(0, files.length);
  const found =
    files.length > 0 ? (findComponents(files, (done) => onRead?.(done, files.length)) as ScannedFile[]) : [];
  const problem = found.find(({ configProblem }) => configProblem)?.configProblem;
  if (problem)
    throw new UsageError(`${relativePath(cwd, problem)} Types and aliases cannot be read until that is fixed.`);
  for (const { file } of found.filter(({ isEntry }) => isEntry)) {
    say(`${relativePath(cwd, file)} starts the app, so it is not imported. To fuzz its components, move them out.`);
  }
  for (const { file, unparsed } of found) {
    if (unparsed?.names.length !== 0) continue;
    say(
      `${relativePath(cwd, file)}:${unparsed.line} does not parse, so no component is found in it: ${unparsed.message}`,
    );
  }
  const untold = found.flatMap(({ file, untold: names = [] }) =>
    names.map((name) => `${name} (${relativePath(cwd, file)})`),
  );
  if (untold.length > 0) {
    say(
      `Not scanned, since no type tells whether they are components: ${untold.join(', ')}. Give a type to any that is.`,
    );
  }

  // A barrel must not bring back a file that is ignored, or that the change leaves alone.
  const isIgnored = ignoredBy(args.ignore, cwd);
  const isNamed = new Set(named);
  const targets = found
    .map((target) => {
      const isOwn = (from: string): boolean =>
        from === target.file
          ? isAffected(from, CODE)
          : !(isNamed.has(from) || isIgnored(from)) &&
            (isAffected(from, CODE) || isAffected(target.file, CODE) || from.includes('node_modules'));
      return { ...target, names: target.names.filter((name) => isOwn(path.resolve(target.places[name]?.from ?? ''))) };
    })
    .filter(({ names }) => names.length > 0);
  if (targets.length === 0 && !args.changed) {
    throw new UsageError(
      `No component found in ${where} (${plural(files.length, 'file')}). A component is an export with a capitalised name, or a default export, that renders JSX.`,
    );
  }
  // Dealt out here and not by the runner: to notice a file that a dying worker lost, we must know whose it is.
  const { index = 1, count = 1 } = args.shard ?? {};
  return targets.filter((_, position) => position % count === index - 1);
}
