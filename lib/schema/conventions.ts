// What a kind of component expects of its children, although its types do not say so.
import { mapSchema } from './map-schema';
import type { Field, Model, Schema } from './schema';
import { Space } from './space';

const VOID_TAG = /\(\s*["'](?:area|base|br|col|embed|hr|img|input|link|meta|source|textarea|track|wbr)["']\s*,/g;

/** As each compiler writes `{...props}`. */
const SPREAD = /\.\.\.\w|_extends|_object_?spread|assign\b|^\s*\w*(?:props|rest)\s*[,)]/i;

/** The rest of the call that is open at `start`. */
function argumentsAt(code: string, start: number): string {
  let end = start;
  for (let depth = 1; depth > 0 && end < code.length; end++)
    depth += Number(code[end] === '(') - Number(code[end] === ')');
  return code.slice(start, end);
}

function spreadsOnVoidElement(code: string): boolean {
  if (/\bchildren\b(?!\s*:)|\{[^{}]*\bchildren\s*:\s*\w+\s*,\s*\.\.\./.test(code)) return false;
  return [...code.matchAll(VOID_TAG)].some((tag) => SPREAD.test(argumentsAt(code, tag.index + tag[0].length)));
}

/**
 * `code` is the component's own, as compiled. Under `asChild` or `Children.only`, children that may be an element are
 * one. A component that hands its props to a void element unread gets none.
 */
export function withConventions(space: Space, code: string): Space {
  const { model } = space;
  const changed = (change: Partial<Model>): Space => new Space({ ...model, ...change }, space.hints);
  const fields = space.alternatives(model.root).flatMap((shape) => (shape.kind === 'object' ? shape.fields : []));
  const isLoose = ({ name, schema }: Field): boolean =>
    name === 'children' && space.some(schema, ({ kind }) => kind === 'node' || kind === 'open');
  const mayBeElement = ({ name, schema }: Field): boolean =>
    name === 'children' && space.alternatives(schema).some(({ kind }) => kind === 'element');
  if (!fields.some((it) => isLoose(it) || mayBeElement(it))) return space;
  if (fields.some(({ name }) => name === 'asChild')) return changed({ oneChild: 'as-child' });
  if (/\bChildren\.only\(\s*(?:[\w.]+\.)?children\b/.test(code)) return changed({ oneChild: 'always' });
  if (!spreadsOnVoidElement(code)) return space;
  const childless = (schema: Schema): Schema => {
    const shape = space.resolve(schema);
    if (shape.kind === 'union') return mapSchema(shape, childless);
    return shape.kind === 'object'
      ? { ...shape, fields: shape.fields.filter((it) => !it.optional || !isLoose(it)) }
      : schema;
  };
  return changed({ root: childless(model.root) });
}
