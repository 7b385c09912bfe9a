import type { Field, Schema } from '../schema';
import { childrenOf, type Path } from '../../values/tree';
import type { Value } from '../../values/value';
import { childSchemas, memberFor } from './deviation';
import { fieldNamed, type Shape, type Space } from '../space';

/** One part of a value, with its type. */
export interface Site {
  path: Path;
  value: Value;
  schema: Schema;
  parent?: Site;
  /** Its key, if the parent is an object. */
  key?: string;
  field?: Field;
}

/** The shape that says what a value's children may be, looking through validators. */
export function containerShape(space: Space, schema: Schema, value: Value): Shape | undefined {
  // An instance of the project's class is still one where the data that it wraps breaks its type.
  const isOwnClass = (it: Shape): boolean =>
    it.kind === 'checked' && it.inner.kind === 'call' && value.kind === 'instance' && it.inner.of === value.of;
  const shape = memberFor(space, schema, value) ?? space.alternatives(schema).find(isOwnClass);
  return shape?.kind === 'checked' ? containerShape(space, shape.inner, value) : shape;
}

export function childSites(space: Space, parent: Site): Site[] {
  const { value } = parent;
  const children = childrenOf(value);
  const shape = children.length > 0 ? containerShape(space, parent.schema, value) : undefined;
  return ((shape && childSchemas(shape, value)) ?? []).map((schema, index) => {
    const key = value.kind === 'object' ? value.entries[index]?.[0] : undefined;
    const field = key !== undefined && shape?.kind === 'object' ? fieldNamed(shape, key) : undefined;
    return { path: [...parent.path, index], value: children[index] as Value, schema, parent, key, field };
  });
}

export function rootSite(space: Space, value: Value): Site {
  return { path: [], value, schema: space.model.root };
}

/** The parts below the root, shallow ones first. */
export function sitesOf(space: Space, root: Value, limit = Infinity): Site[] {
  const sites: Site[] = [rootSite(space, root)];
  for (const site of sites) if (sites.length < limit) sites.push(...childSites(space, site));
  return sites.slice(1);
}

export function isWithin(site: Site | undefined, test: (site: Site) => boolean): boolean {
  return site !== undefined && (test(site) || isWithin(site.parent, test));
}
