import { packageRoot } from '../../platform/package-root';
import { installedPackage } from '../project/manifest';

/**
 * The project's React packages, where ours are other copies: as when fuzz-prop is linked, or run from npx's cache. Two
 * Reacts would make every hook throw.
 */
export function reactToRedirect(root: string): [name: string, folder: string][] {
  return ['react', 'react-dom'].flatMap((name) => {
    const folder = installedPackage(name, root);
    return folder && folder !== installedPackage(name, packageRoot) ? [[name, folder]] : [];
  });
}
