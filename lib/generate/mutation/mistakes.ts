import { shuffled, type Random } from '../../values/random';
import { childrenOf, replaceAt } from '../../values/tree';
import { arrayOf, objectOf, primitive, type Primitive, type Value } from '../../values/value';
import { assess } from '../../schema/fit/assess';
import { fits, inputOf } from '../../schema/fit/deviation';
import { rootSite, isWithin, sitesOf, type Site } from '../../schema/fit/sites';
import type { Shape, Space } from '../../schema/space';
import { isCosmetic } from '../plausible/vocabulary';

const MAX_SITES = 200;

/** One wrong value in one place. Without `value`, the key is missing. */
export interface Mistake {
  site: Site;
  value: Value | undefined;
  weight: number;
  /** The same for the same place in another sample. */
  label: string;
}

function outOfBounds(shape: Shape, value: Value): Value[] {
  switch (shape.kind) {
    case 'number': {
      const { minimum = NaN, maximum = NaN, exclusiveMinimum = NaN, exclusiveMaximum = NaN } = shape;
      const between = (minimum || 0) + (shape.multipleOf ?? (shape.integer ? 1 : NaN)) / 2;
      const beyond = [minimum - 1, maximum + 1, exclusiveMinimum, exclusiveMaximum, between];
      return beyond.filter((it) => Math.abs(it) <= 10_000).map(primitive);
    }
    case 'string':
      return ['', 'x', 'a'.repeat(Math.min(shape.maxLength ?? 0, 10_000) + 1)].map(primitive);
    case 'array':
    case 'tuple':
      return [arrayOf([]), arrayOf(childrenOf(value).slice(0, -1))];
    case 'checked':
      return shape.rejected;
    default:
      return [];
  }
}

function wrongTypes(value: Value): Value[] {
  if (value.kind === 'array') return [objectOf([])];
  if (value.kind === 'instance' && value.of === 'Date') return [primitive('2024-01-15')];
  if (value.kind !== 'primitive') return [primitive(value.kind === 'function' ? false : 'x')];
  const swaps: Record<string, Primitive[]> = { string: [1, 'x'], number: ['1', 99], boolean: ['false'], bigint: [1] };
  return (swaps[typeof value.value] ?? []).map(primitive);
}

function labelOf(site: Site | undefined): string {
  return site?.parent ? `${labelOf(site.parent)}.${site.key ?? ''}` : '';
}

function typeOf(value: Value | undefined): string {
  return value?.kind === 'primitive' ? typeof value.value : '';
}

function isUnknownName(space: Space, { value, schema }: Site, wrong: Value | undefined): boolean {
  return typeOf(value) === 'string' && typeOf(wrong) === 'string' && space.members(schema).length > 1;
}

/** A name outside its union breaks a lookup, and a missing value a dereference. A flag is merely tested for truth. */
function weightOf(space: Space, site: Site, wrong: Value | undefined): number {
  const { value, field, path } = site;
  const odds = isUnknownName(space, site, wrong) ? 10 : typeOf(value) === 'boolean' ? 0.1 : field?.optional ? 1 : 3;
  return (odds * (isCosmetic(field?.name ?? '') ? 0.2 : 1)) / Math.max(1, path.length);
}

/** The mistakes that real data could make in this valid value. Each still has to pass `withMistake`. */
export function mistakesIn(space: Space, root: Value): Mistake[] {
  const isSpared = ({ field, schema, parent }: Site): boolean =>
    field?.inherited === true ||
    parent?.value.kind === 'function' ||
    parent?.value.kind === 'element' ||
    (parent?.value.kind === 'instance' && parent.value.of !== 'Promise') ||
    space.members(schema).some((member) => member.kind === 'supplied');
  const whole: Site = rootSite(space, root);
  const all = [...(root.kind === 'object' ? [] : [whole]), ...sitesOf(space, root, MAX_SITES)];
  const own = all.filter((site) => !isWithin(site, isSpared));
  const sites = own.length > 0 ? own : all.filter((site) => site.field?.inherited && site.path.length === 1);
  return sites.flatMap((site) => {
    const near = space.members(site.schema).flatMap((member) => outOfBounds(member, site.value));
    const isRelated = site.path.length === 1 && Object.hasOwn(space.model.dependencies ?? {}, site.key ?? '');
    // A primitive is only ever swapped for a primitive, so that merely showing it stays safe.
    const wrong = [primitive(null), ...wrongTypes(site.value), ...near].filter(
      (value) =>
        (site.value.kind !== 'primitive' || value.kind === 'primitive') &&
        (isRelated || !fits(space, site.schema, value)),
    );
    const canMiss = site.field && (!site.field.optional || (space.model.rejects && site.path.length === 1));
    const values = [...wrong, ...(canMiss ? [undefined] : [])];
    const label = labelOf(site);
    return values.map((value) => ({ site, value, weight: weightOf(space, site, value) / values.length, label }));
  });
}

/** The value with the mistake in it, if it really is one. */
export function withMistake(space: Space, root: Value, { site, value }: Mistake): Value | undefined {
  const mistaken = replaceAt(root, site.path, value);
  return inputOf(assess(space, mistaken) ?? 0) === 'invalid' ? mistaken : undefined;
}

/** The value with a name outside its union in half of the places that have one, as a lookup may depend on another name being right. Nothing if single mistakes would do as well. */
export function withUnknownNames(space: Space, random: Random, root: Value): Value | undefined {
  const names = mistakesIn(space, root).filter(({ site, value }) => isUnknownName(space, site, value));
  const chosen = shuffled(random, names).slice(0, Math.ceil(names.length / 2));
  return chosen.length < 2 ? undefined : chosen.reduce((so, { site, value }) => replaceAt(so, site.path, value), root);
}
