// A wrapper that only hands its props on is called with markers, which shows where each prop goes however it was compiled.
import { isValidElement, type ReactElement } from 'react';
import { type Field, isUntyped, type Model, type Schema } from '../schema/schema';
import type { Props } from '../values/value';
import { membersOf } from './prop-types/shapes';
import { wrappersOf } from './typescript/from-value';

const markerOf = (name: string): string => `fuzz-prop-${name}`;

function elementOf(render: unknown, props: Props): ReactElement<Props> | undefined {
  const { error } = console;
  // React 18 checks `propTypes` as it makes an element.
  console.error = () => {};
  try {
    const element = (render as (props: Props, ref: null) => unknown)(props, null);
    return isValidElement<Props>(element) ? element : undefined;
  } catch {
    return undefined;
  } finally {
    console.error = error;
  }
}

function branchesOf({ root, definitions }: Model): Extract<Schema, { kind: 'object' }>[] {
  return membersOf(root, definitions).filter((it) => it.kind === 'object');
}

/** The props of the component that a wrapper hands its own to, less those that it sets. Nothing if that was not seen. */
export function throughWrapper(wrapper: unknown, own: Model, read: (receiver: unknown) => Model): Model | undefined {
  const layers = wrappersOf(wrapper);
  const render = layers.at(-1);
  const alone = elementOf(render, {});
  if (!alone || typeof alone.type === 'string') return undefined;
  const inner = read(alone.type);
  const branches = branchesOf(inner);
  const names = branches.flatMap(({ fields }) => fields.map(({ name }) => name));
  const marked = elementOf(render, Object.fromEntries(names.map((name) => [name, markerOf(name)])));
  if (!marked || names.length === 0) return undefined;
  const arrives = (name: string): boolean => marked.props[name] === markerOf(name);
  const defaults: Props = Object.assign({}, alone.props, ...layers.map(({ defaultProps }) => defaultProps));

  const taken = branchesOf(own).flatMap(({ fields }) => fields.filter(({ name }) => !arrives(name)));
  const isRuledOut = ({ name, schema }: Field): boolean =>
    !arrives(name) && schema.kind === 'literal' && schema.value !== marked.props[name];
  const open = branches.filter(({ fields }) => !fields.some(isRuledOut));
  const members = (open.length > 0 ? open : branches).map((branch): Schema => {
    const fields = branch.fields
      .filter(({ name }) => arrives(name))
      .map((field): Field => (defaults[field.name] === undefined ? field : { ...field, optional: true }));
    return { ...branch, fields: [...fields, ...taken] };
  });
  const { rejects } = inner;
  return {
    ...inner,
    name: own.name,
    file: own.file,
    root: members.length > 1 ? { kind: 'union', members } : (members[0] as Schema),
    notes: [...inner.notes, ...(taken.length > 0 && !isUntyped(inner.source) ? [takenNote(taken)] : [])],
    rejects:
      rejects &&
      ((props) =>
        rejects({
          ...defaults,
          ...Object.fromEntries(Object.entries(props).filter(([name]) => !names.includes(name) || arrives(name))),
        }).filter(arrives)),
  };
}

function takenNote(fields: Field[]): Model['notes'][number] {
  const names = fields.map(({ name }) => name).join(', ');
  const message = `No types are declared for ${names}, which it does not hand on, so a crash that depends on them is only a warning. Add TypeScript types, JSDoc or propTypes.`;
  return { code: 'inferred-props', message };
}
