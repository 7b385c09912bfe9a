import path from 'node:path';
import { transformSync } from 'esbuild';
import { writeFiles } from '../../scripts/scratch-project.mjs';

/** Writes .tsx files into a project, each beside the compiled form that `installLoaders` runs. */
export function writeSources(folder, sources) {
  for (const [name, text] of Object.entries(sources)) {
    const { code } = transformSync(text, {
      loader: 'tsx',
      format: 'cjs',
      jsx: 'automatic',
      target: 'node20',
      sourcemap: 'inline',
      sourcefile: path.basename(name),
    });
    writeFiles(folder, { [name]: text, [`${name}.compiled`]: code });
  }
}

/** The file that a user would write to check one component. `imports` must bind the name at the start of `component`. */
export function callerSource({ imports, component, options = '' }) {
  return `import { checkComponent, generateProps } from 'fuzz-prop/core';
${imports}

export const Subject = ${component};
export const options = { ${options} };
export const plain = () => generateProps(${component});
export const check = (seed: number) => checkComponent(${component}, { ...options, seed });
`;
}
