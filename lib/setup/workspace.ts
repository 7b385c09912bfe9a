import path from 'node:path';
import { realFs } from '../platform/built-in-modules';
import { foldersAbove } from '../platform/paths';

interface Manifest {
  name?: string;
  workspaces?: unknown;
  dependencies?: object;
  devDependencies?: object;
}

const manifestOf = (folder: string): string => path.join(folder, 'package.json');

/** Another package's broken manifest is no reason to stop. */
function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(realFs.readFileSync(manifestOf(folder), 'utf8')) as Manifest;
  } catch {
    return undefined;
  }
}

function foldersIn(folder: string): string[] {
  return realFs
    .readdirSync(folder, { withFileTypes: true })
    .filter((it) => it.isDirectory() && !/^(?:\.|node_modules$)/.test(it.name))
    .map(({ name }) => path.join(folder, name));
}

/** The manifests of the workspace's packages that depend on the one that holds a file. */
export function dependantsOf(file: string): string[] {
  const [own, ...outer] = foldersAbove(path.dirname(file)).filter(manifestIn);
  const name = own && manifestIn(own)?.name;
  const root = outer.find(
    (it) => manifestIn(it)?.workspaces || realFs.existsSync(path.join(it, 'pnpm-workspace.yaml')),
  );
  if (!name || !root) return [];
  return foldersIn(root)
    .flatMap((folder) => (manifestIn(folder) ? folder : foldersIn(folder)))
    .filter((folder) => name in { ...manifestIn(folder)?.dependencies, ...manifestIn(folder)?.devDependencies })
    .map(manifestOf);
}
