// What the component itself shows at run time, beside what its source declares.
import type { Field, Model } from '../../schema/schema';
import { mapBranches } from './branches';
import { ask } from './outside';

interface Wrapper {
  displayName?: unknown;
  propTypes?: unknown;
  defaultProps?: unknown;
  type?: unknown;
  render?: unknown;
}

const MAX_WRAPPERS = 10;

/** The component, and what each `memo` and `forwardRef` in it holds. */
export function wrappersOf(component: unknown): Wrapper[] {
  const layers: Wrapper[] = [];
  for (let inner = component; Object(inner) === inner && layers.length < MAX_WRAPPERS;) {
    const layer = inner as Wrapper;
    layers.push(layer);
    inner = typeof layer === 'function' ? undefined : (layer.type ?? layer.render);
  }
  return layers;
}

function isPrintable(value: unknown): value is Field['default'] {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** Compiled packages declare no values, but their `defaultProps` hold them. */
export function withDefaultProps(model: Model, component: unknown): Model {
  const defaults = wrappersOf(component).find((layer) => layer.defaultProps)?.defaultProps as
    | Record<string, unknown>
    | undefined;
  if (!defaults) return model;
  const root = mapBranches(model, (fields) =>
    fields.map((field) => {
      const value = defaults[field.name];
      return isPrintable(value) ? { ...field, default: value } : field;
    }),
  );
  return { ...model, root };
}

/** The last resort for a component whose declaration was not found: the props that its compiled code reads. */
export function inferFromValue(unread: Model, component: unknown, near: string | undefined): Model {
  const layers = wrappersOf(component);
  const inner = layers.at(-1);
  if (!near || typeof inner !== 'function' || layers.some((layer) => layer.propTypes)) return unread;
  // A class that was compiled to a function keeps its methods on the prototype.
  const render: unknown = (inner as Function).prototype?.render;
  const [own, rendering] = [inner, render].map((fn) =>
    typeof fn === 'function' ? Function.prototype.toString.call(fn) : '',
  );
  const code = rendering && !own?.startsWith('class') ? `class { method = ${rendering} }` : String(own);
  const inferred = ask({ about: 'code', file: near, code });
  if (inferred.root.kind !== 'object' || inferred.root.fields.length === 0) return unread;
  const causes = unread.notes.filter((note) => note.code !== 'untyped-component');
  return { ...inferred, name: unread.name, file: unread.file, notes: [...causes, ...inferred.notes] };
}
