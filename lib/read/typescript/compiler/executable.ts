import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { version } from 'typescript';
import { packageRoot } from '../../../platform/package-root';
import { InstallError, PLUG_AND_PLAY } from './install-error';

const PLATFORM_PACKAGE = `@typescript/typescript-${process.platform}-${process.arch}`;

const REINSTALL =
  'It is an optional dependency, so install again without --omit=optional, --no-optional or --ignore-optional. ' +
  'If node_modules or the lockfile was made on another system, delete node_modules, then remove fuzz-prop and add it again.';

function installedManifest(): string | undefined {
  try {
    return createRequire(path.join(packageRoot, 'package.json')).resolve(`${PLATFORM_PACKAGE}/package.json`);
  } catch {
    return undefined;
  }
}

/** The compiler's binary. The client is bundled with us, and speaks only to the binary of its own version. */
export function findExecutable(): string {
  if (process.versions.pnp || /\.zip[\\/]/.test(packageRoot)) throw new InstallError(PLUG_AND_PLAY);
  const needs = `fuzz-prop reads types with ${PLATFORM_PACKAGE} ${version}`;
  const manifest = installedManifest();
  if (!manifest) throw new InstallError(`${needs}, which is not installed. ${REINSTALL}`);
  const found = (JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version?: string }).version;
  if (found !== version) {
    throw new InstallError(
      `${needs}, but found ${found} in ${path.dirname(manifest)}. If "overrides" or "resolutions" sets that version, ` +
        `exempt fuzz-prop from it. Otherwise our own copy is missing. ${REINSTALL}`,
    );
  }
  const file = path.join(path.dirname(manifest), 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
  if (!fs.existsSync(file))
    throw new InstallError(`${needs}, but ${file} is missing. Delete node_modules and install again.`);
  // Windows starts a program at a long path only in this form.
  return file.length >= 248 ? path.toNamespacedPath(file) : file;
}
