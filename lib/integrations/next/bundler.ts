import { createRequire } from 'node:module';
import path from 'node:path';
import type { UserConfig } from 'vite';
import { escapeRegExp } from '../../values/print/escape';
import type { Bundler } from '../contract';

const PREFIX = '\0fuzz-prop:';
const FONT = `() => ({ className: 'font', variable: 'font-variable', style: { fontFamily: 'font' } })`;

/** Modules that work only through Next's compiler. */
const STUBS = new Map([
  ['server-only', 'export {};'],
  ['client-only', 'export {};'],
  ['next/font/local', `export default ${FONT};`],
]);

const untransformed = [
  '/node_modules/(?:next|react|react-dom)/',
  String.raw`/node_modules/\.store/(?:next|react|react-dom)-(?:npm-\d|virtual-[\da-f]+/)`,
  String.raw`\.module\.(?:css|s[ac]ss)$`,
];

type NextJest = (options: { dir: string }) => (config: object) => () => Promise<object>;

/** With this loader, the default export of an SVG file is a component. */
function hasSvgr(file: string): boolean {
  try {
    return Boolean(createRequire(file).resolve('@svgr/webpack'));
  } catch {
    return false;
  }
}

export const bundler: Bundler = {
  title: 'Next',
  untransformed,
  async jestConfig(root, resolution) {
    const nextJest = createRequire(path.join(root, 'package.json'))('next/jest') as NextJest;
    // Next bundles packages that ship only ES modules, but its Jest config leaves every package untransformed.
    return { ...(await nextJest({ dir: root })(resolution)()), transformIgnorePatterns: untransformed };
  },
  vitePlugin(dependencies, isConfigured) {
    // The packages that are written for Next's bundler import in ways that Node refuses.
    const inline = dependencies
      .filter(([, manifest]) => manifest?.type === 'module' && manifest.peerDependencies?.next)
      .map(([name]) => `${escapeRegExp(name)}/|\\.store/${escapeRegExp(name.replace('/', '-'))}-virtual-`)
      .map((folders) => new RegExp(`/node_modules/(?:${folders})`));
    return {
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
        if (id.endsWith('.svg') && hasSvgr(id)) return "export default 'svg';";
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
    };
  },
};
