import path from 'node:path';
import type { Plugin } from 'vite';
import { aliasRules } from '../aliases';
import { loadTranspiler } from '../driver';

/** For a project with no config: JSX in any script, whatever the tsconfig says of it, and the tsconfig's aliases. */
export async function defaultsPlugin(sampleFile: string): Promise<Plugin> {
  const { aliasesOf, transpile } = await loadTranspiler();
  const rules = aliasRules(aliasesOf(sampleFile)).map(([pattern, targets]) => ({
    pattern: new RegExp(pattern),
    targets,
  }));
  return {
    name: 'fuzz-prop:defaults',
    enforce: 'pre',
    // Styles are stubbed, and Vite refuses some PostCSS configs that other bundlers accept.
    config: () => ({ css: { postcss: {} } }),
    async resolveId(specifier, importer) {
      if (!importer || /^[./\0]/.test(specifier) || importer.includes('/node_modules/')) return undefined;
      const rule = rules.find(({ pattern }) => pattern.test(specifier));
      for (const target of rule?.targets ?? []) {
        const resolved = await this.resolve(specifier.replace(rule!.pattern, target), importer, { skipSelf: true });
        if (resolved) return resolved;
      }
      return undefined;
    },
    // As Create React App and SVGR give it.
    load: (id) =>
      id.endsWith('.svg')
        ? `export default ${JSON.stringify(`/${path.basename(id)}`)};\nexport const ReactComponent = 'svg';`
        : undefined,
    transform(source, id) {
      return /\.(?:jsx?|tsx)$/.test(id) && !id.includes('/node_modules/') ? transpile(source, id, true) : undefined;
    },
  };
}
