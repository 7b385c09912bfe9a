import { readFileSync } from 'node:fs';
import type { Field, Schema } from '../../schema/schema';
import { plausibleValueOf } from '../../setup/plausible';
import { buildValue } from '../../values/build';
import { memoizedText } from '../../platform/memoize';
import { globSync } from './glob';

const COMMENT = /\/\*[^]*?\*\/|(?<![:'"])\/\/.*/g;
const GLOBAL_BLOCK = /\bdeclare global\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const DECLARATION = /^\s*declare\s+(?:const|let|var)\s+([\w$]+)\s*:\s*([^;\n]+)/gm;

/** Only what a bundler puts in as text. An object or a function comes from a script, and nothing can stand in for that. */
function schemaOf(type: string): Schema | undefined {
  const name = type.trim();
  if (name === 'string' || name === 'number') return { kind: name };
  // As in a production build, the flags for debugging are off.
  if (name === 'boolean') return { kind: 'literal', value: false };
  const texts = name.split('|').map((member) => /^\s*(['"])([^'"\\]*)\1\s*$/.exec(member)?.[2]);
  const value = texts.includes('production') ? 'production' : texts[0];
  return value === undefined || texts.includes(undefined) ? undefined : { kind: 'literal', value };
}

function constantsIn(file: string): Field[] {
  const text = readFileSync(file, 'utf8').replaceAll(COMMENT, '');
  // In a module, only what stands in `declare global` is global.
  const own = /^(?:import|export)\b/m.test(text) ? '' : text;
  const blocks = [...text.matchAll(GLOBAL_BLOCK)].map(([, block = '']) =>
    block.replaceAll(/\b(?=(?:const|let|var)\s)/g, '\ndeclare '),
  );
  return [...[own, ...blocks].join('\n').matchAll(DECLARATION)].flatMap(([, name = '', type = '']) => {
    const schema = schemaOf(type);
    return schema ? [{ name, schema }] : [];
  });
}

/** A plausible value for each global constant that the project declares, and leaves to its bundler to define. */
export const declaredConstants = memoizedText((root): Record<string, unknown> => {
  const files = globSync('**/*.d.ts', {
    cwd: root,
    absolute: true,
    deep: 3,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**', '{dist,build,out}/**'],
  });
  const fields = files.sort().flatMap(constantsIn);
  const value = plausibleValueOf(
    { source: 'typescript', root: { kind: 'object', fields }, definitions: {}, notes: [] },
    1,
  );
  return value ? (buildValue(value) as Record<string, unknown>) : {};
});
