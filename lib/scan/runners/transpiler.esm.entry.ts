// The transform for a project whose runner has none. Its default export is a Jest transformer.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { SCRIPT } from '../../platform/paths';
import { transpile } from '../../read/typescript/compiler/transpile';
import { packageRoot } from '../../platform/package-root';
import { manifestIn } from '../project/manifest';

export { aliasesOf, transpile } from '../../read/typescript/compiler/transpile';

const STYLES = /\.(?:css|s[ac]ss|less|styl)$/;
const MODULE_SYNTAX = /^(?:import|export)[\s{*"']|[;}]export ?[{*]/m;
/** As a CSS module: each class is named after itself. */
const STYLES_STUB = `module.exports = new Proxy({}, { get: (_, key) => (typeof key === 'string' && key !== '__esModule' ? key : undefined) });`;

const version = manifestIn(packageRoot)?.version;

interface TransformOptions {
  supportsStaticESM: boolean;
}

export default {
  process(source: string, file: string, { supportsStaticESM }: TransformOptions): { code: string; map?: string } {
    if (STYLES.test(file)) return { code: STYLES_STUB };
    if (!SCRIPT.test(file)) return { code: `module.exports = ${JSON.stringify(path.basename(file))};` };
    const isReady =
      /[\\/]node_modules[\\/].*\.[cm]?js$/.test(file) && (supportsStaticESM || !MODULE_SYNTAX.test(source));
    // TypeScript never makes CommonJS of a file that is named as a module.
    return isReady ? { code: source } : transpile(source, file.replace(/\.m([jt]s)$/, '.$1'), supportsStaticESM);
  },
  getCacheKey(source: string, file: string, { supportsStaticESM }: TransformOptions): string {
    return createHash('sha256')
      .update(`${version}\0${transpile}\0${file}\0${supportsStaticESM}\0${source}`)
      .digest('hex')
      .slice(0, 32);
  },
};
