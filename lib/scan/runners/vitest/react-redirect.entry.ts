// Preloaded into Vitest's workers, where Node and not Vite resolves our imports: it gives us the project's React.
import Module from 'node:module';
import path from 'node:path';
import { distFile } from '../../../platform/package-root';
import { isInside } from '../choose-project';

type Resolve = (request: string, parent: { filename?: string } | undefined, ...rest: unknown[]) => string;

const loader = Module as unknown as { _resolveFilename: Resolve };
const resolve = loader._resolveFilename;
const fromProject = Module.createRequire(path.resolve('package.json'));

loader._resolveFilename = function (request, parent, ...rest) {
  const isOurs = /^react(?:-dom)?(?:\/|$)/.test(request) && parent?.filename && isInside(distFile(''), parent.filename);
  return isOurs ? fromProject.resolve(request) : resolve.call(this, request, parent, ...rest);
};
