import Module from 'node:module';

const STYLES = ['.css', '.scss', '.sass', '.less'];

/**
 * Vitest hands installed packages to Node, which cannot load the style sheets that some import for a bundler.
 * No style has an effect in a simulated DOM, so each loads as an empty module.
 */
export function skipStyles(): void {
  const loaders = Reflect.get(Module, '_extensions') as Record<string, () => void>;
  for (const extension of STYLES) loaders[extension] ??= () => {};
}
