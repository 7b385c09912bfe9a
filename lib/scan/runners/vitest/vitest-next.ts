import path from 'node:path';
import type { Plugin, UserConfig } from 'vite';
import { dependsOn, installedPackage, manifestIn } from '../../project/manifest';
import { escapeRegExp } from '../../../values/print/escape';

const PREFIX = '\0fuzz-prop:';
const FONT = `() => ({ className: 'font', variable: 'font-variable', style: { fontFamily: 'font' } })`;

/** Modules that work only through Next's compiler. */
const STUBS = new Map([
  ['server-only', 'export {};'],
  ['client-only', 'export {};'],
  ['next/font/local', `export default ${FONT};`],
]);

/** The packages that are written for Next's bundler, and so import in ways that Node refuses. */
function builtForNext(root: string): string[] {
  return Object.keys(manifestIn(root)?.dependencies ?? {}).filter((name) => {
    const folder = installedPackage(name, root);
    return folder && manifestIn(folder)?.type === 'module' && manifestIn(folder)?.peerDependencies?.next;
  });
}

/** In a Next.js project, does what Next's compiler would, as `next/jest` does for Jest. The config's aliases come first. */
export function nextPlugins(root: string, isConfigured: boolean): Plugin[] {
  if (!dependsOn('next', root)) return [];
  const inline = builtForNext(root).map(
    (name) =>
      new RegExp(`/node_modules/(?:${escapeRegExp(name)}/|\\.store/${escapeRegExp(name.replace('/', '-'))}-virtual-)`),
  );
  return [
    {
      name: 'fuzz-prop:next',
      enforce: 'pre',
      // Next has its own form of PostCSS config, with plug-ins by name, which Vite refuses.
      config: ({ css }) =>
        ({ ...(!css?.postcss && { css: { postcss: {} } }), test: { server: { deps: { inline } } } }) as UserConfig,
      resolveId: (specifier) => (STUBS.has(specifier) ? PREFIX + specifier : undefined),
      load(id) {
        if (id.startsWith(PREFIX)) return STUBS.get(id.slice(PREFIX.length));
        // A config may have a plugin that makes components of SVG files.
        if (!/\.(?:png|jpe?g|gif|webp|avif|ico|bmp)$/.test(id) && (isConfigured || !id.endsWith('.svg')))
          return undefined;
        const src = `/${path.basename(id)}`;
        return `export default ${JSON.stringify({ src, width: 40, height: 40, blurDataURL: src })};`;
      },
      // The fonts have no list of names that a stub could export.
      transform(source) {
        const code = source.replaceAll(
          /\bimport\s*(\{[^}]*\})\s*from\s*["']next\/font\/google["']/g,
          (_, names: string) => `const ${names.replaceAll(/\sas\s/g, ': ')} = new Proxy({}, { get: () => ${FONT} })`,
        );
        return code === source ? undefined : { code, map: null };
      },
    },
  ];
}
