import type { Schema } from '../../../schema/schema';
import { ANY_FUNCTION, BOOLEAN, guessed, NODE, NULL, UNDEFINED, unionOf } from '../shapes';

const HANDLER: Schema = { kind: 'function', returns: guessed(unionOf([UNDEFINED, BOOLEAN])) };
const RENDERER: Schema = { kind: 'function', returns: guessed(unionOf([NODE, NULL])) };

/**
 * Narrows the guess at what a `func` returns by its name. A render prop that returned an object would crash in React,
 * which tells nothing of the component and spends a run.
 */
export function withLikelyResult(schema: Schema, name: string): Schema {
  const rendersContent =
    /^(render|children$)|(Render|Renderer|Component|Contents?|Label)$|^component$|[fF]ormatter$/.test(name);
  const likely = /^on[A-Z]/.test(name) ? HANDLER : rendersContent ? RENDERER : undefined;
  if (!likely) return schema;
  if (schema === ANY_FUNCTION) return likely;
  const hasFunction = schema.kind === 'union' && schema.members.length > 1 && schema.members.includes(ANY_FUNCTION);
  return hasFunction ? { ...schema, members: schema.members.map((it) => (it === ANY_FUNCTION ? likely : it)) } : schema;
}
