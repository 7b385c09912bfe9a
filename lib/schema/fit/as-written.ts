import { primitiveSource } from '../../values/key';
import { sourceOf, writtenAs } from '../../values/print/source';
import { mapChildren } from '../../values/tree';
import type { Value } from '../../values/value';
import { fits, memberFor } from './deviation';
import { rootSite, childSites, containerShape, type Site } from './sites';
import type { Space } from '../space';

/** The same value as TypeScript needs it written, with enum members and casts to brands, and keys in declared order. */
export function asWritten<Root extends Value>(space: Space, root: Root): Root {
  return written(space, rootSite(space, root)) as Root;
}

function written(space: Space, site: Site): Value {
  const value = withWrittenParts(space, site);
  if (!site.parent || !space.some(site.schema, (it) => it.standIn === true && fits(space, it, site.value)))
    return value;
  const source = sourceOf(value);
  return writtenAs(value, `${source.startsWith('(') ? `(${source})` : source} as never`);
}

function withWrittenParts(space: Space, site: Site): Value {
  const { value, schema } = site;
  if (value.kind === 'primitive') {
    const member = memberFor(space, schema, value);
    const brand = member && 'brand' in member ? member.brand : undefined;
    if (brand) return { ...value, source: `${primitiveSource(value.value)} as ${brand}` };
    return member?.kind === 'literal' && member.source ? { ...value, source: member.source } : value;
  }
  const sites = childSites(space, site);
  if (sites.length === 0) return value;
  const result = mapChildren(value, (child, index) => (sites[index] ? written(space, sites[index]) : child));
  const shape = site.parent ? undefined : containerShape(space, schema, value);
  if (result.kind !== 'object' || shape?.kind !== 'object') return result;
  const rank = (key: string): number => shape.fields.findIndex((field) => field.name === key) >>> 0;
  return { ...result, entries: result.entries.toSorted(([a], [b]) => rank(a) - rank(b)) };
}
