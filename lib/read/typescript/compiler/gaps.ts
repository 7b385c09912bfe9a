import fs from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../../../platform/paths';
import type { Model } from '../../../schema/schema';

/** What a wider program might resolve. A component without any types is the worst. */
export function gapsIn({ source, notes }: Model): number {
  const unresolved = notes.filter(({ code }) => code.startsWith('unresolved-')).length;
  return source === 'none' && unresolved > 0 ? Number.MAX_SAFE_INTEGER : unresolved;
}

function manifestOf(specifier: string, file: string): string | undefined {
  const name = /^(?:@[\w.-]+\/)?\w[\w.-]*/.exec(specifier)?.[0];
  const manifests = name
    ? foldersAbove(path.dirname(file)).map((folder) => path.join(folder, 'node_modules', name, 'package.json'))
    : [];
  const manifest = manifests.find((candidate) => fs.existsSync(candidate));
  // A workspace's types may simply not have been built yet.
  return manifest && fs.realpathSync(manifest).includes(`${path.sep}node_modules${path.sep}`) ? manifest : undefined;
}

/**
 * The manifests of the installed packages without types that explain every gap in these models: only an install can
 * change those. Nothing if there is another gap, as the missing file could appear anywhere.
 */
export function untypedPackagesIn(models: Model[], file: string): string[] | undefined {
  const manifests = models
    .flatMap(({ notes }) => notes.filter(({ code }) => /^unresolved-|^unread-type$/.test(code)))
    .map(({ message }) => manifestOf(/ from "([^"]+)"/.exec(message)?.[1] ?? '', file));
  return manifests.every((manifest) => manifest !== undefined) ? manifests : undefined;
}
