import type { Value } from './value';

/** The index of a child at each level, in the order of `childrenOf`. */
export type Path = readonly number[];

export function childrenOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'array':
      return value.items;
    case 'object':
      return value.entries.map((entry) => entry[1]);
    case 'function':
      return [value.returns];
    case 'element':
      return value.children;
    case 'instance':
      return value.args;
    default:
      return [];
  }
}

/** A copy with each child replaced, or removed where `change` returns nothing. */
export function mapChildren(value: Value, change: (child: Value, index: number) => Value | undefined): Value {
  const mapped = (children: Value[]): Value[] => children.flatMap((child, index) => change(child, index) ?? []);
  switch (value.kind) {
    case 'array':
      return { ...value, items: mapped(value.items) };
    case 'object':
      return {
        ...value,
        entries: value.entries.flatMap(([key, child], index) => {
          const changed = change(child, index);
          return changed ? [[key, changed] as const] : [];
        }),
      };
    case 'function':
      return { ...value, returns: change(value.returns, 0) ?? value.returns };
    case 'element':
      return { ...value, children: mapped(value.children) };
    case 'instance':
      return { ...value, args: mapped(value.args) };
    default:
      return value;
  }
}

export function withChild(value: Value, index: number, child: Value | undefined): Value {
  if (child && value.kind === 'array' && index < value.items.length)
    return { ...value, items: value.items.with(index, child) };
  const key = value.kind === 'object' ? value.entries[index]?.[0] : undefined;
  if (child && value.kind === 'object' && key !== undefined)
    return { ...value, entries: value.entries.with(index, [key, child]) };
  return mapChildren(value, (old, at) => (at === index ? child : old));
}

/** A copy with the value at `path` replaced, or removed. */
export function replaceAt<Root extends Value>(root: Root, path: Path, replacement: Value | undefined): Root {
  const [index, ...rest] = path;
  if (index === undefined) return (replacement ?? root) as Root;
  const child = childrenOf(root)[index];
  return withChild(root, index, child && rest.length > 0 ? replaceAt(child, rest, replacement) : replacement) as Root;
}

/** Rewrites every node, children first. */
export function rewrite<Root extends Value>(root: Root, change: (node: Value) => Value): Root {
  return change(mapChildren(root, (child) => rewrite(child, change))) as Root;
}

/** Every node below `value`, parents first. */
export function descendantsOf(value: Value): Value[] {
  return childrenOf(value).flatMap((child) => [child, ...descendantsOf(child)]);
}
