import fs from 'node:fs';
import path from 'node:path';
import { foldersAbove } from '../../../platform/paths';
import type { TsProject } from './project';
import { inFlatLayout } from '../../../platform/package-name';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:(?:@[^\\/]+|\.store[\\/][^\\/]+)[\\/])?[^\\/]+/;

/** Our version pins TypeScript's own files, and our virtual ones are not on disk. */
const NEVER_CHANGES = /[\\/]@typescript[\\/][^\\/]+[\\/]lib[\\/]lib\.[^\\/]+$|^bundled:|__fuzz-prop__\./;

function foldersIn(folder: string): string[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.')).map(({ name }) => name);
  } catch {
    return [];
  }
}

/**
 * Everything whose change could change a type: the sources, configs and manifests, and the folders where a new file
 * could take over an import or add an ambient declaration.
 */
export function watchedPaths(
  sources: string[],
  configs: string[],
  project: TsProject,
): { files: Set<string>; folders: Set<string> } {
  const files = new Set(configs);
  const folders = new Set<string>();
  const above = new Set<string>();
  const packages = new Set<string>();
  for (const source of sources) {
    if (NEVER_CHANGES.test(inFlatLayout(source))) continue;
    const file = path.normalize(source);
    files.add(file);
    const installed = PACKAGE_FOLDER.exec(file)?.[0];
    if (installed) packages.add(installed);
    if (!installed || path.basename(file) === 'package.json') folders.add(path.dirname(file));
  }
  for (const folder of folders) for (const ancestor of foldersAbove(folder)) above.add(ancestor);
  for (const folder of above) {
    files.add(path.join(folder, 'package.json'));
    const modules = path.join(folder, 'node_modules');
    folders.add(modules);
    for (const name of foldersIn(modules)) if (name.startsWith('@')) folders.add(path.join(modules, name));
  }
  for (const folder of packages) {
    files.add(path.join(folder, 'package.json'));
    folders.add(path.join(folder, 'node_modules'));
  }
  const listed = new Set((project.config?.fileNames ?? []).map((file) => path.dirname(path.normalize(file))));
  for (const folder of new Set([...above, ...listed, ...[...listed].flatMap(foldersAbove)])) {
    if (folder.startsWith(project.folder)) folders.add(folder);
  }
  return { files, folders };
}
