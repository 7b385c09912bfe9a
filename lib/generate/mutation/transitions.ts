import { sameValue } from '../../values/key';
import { chance, pick, pickWeighted, type Random } from '../../values/random';
import { childrenOf, replaceAt } from '../../values/tree';
import { arrayOf, primitive, withEntry, type Value } from '../../values/value';
import { deviationOf, memberFor } from '../../schema/fit/deviation';
import { LARGEST_ORDINARY } from '../../schema/kinds/numbers';
import { fieldPlace, ROOT } from '../plausible/place';
import { rootSite, childSites, sitesOf, type Site } from '../../schema/fit/sites';
import { fieldNamed, presentSchema, type Space } from '../../schema/space';
import { PlausibleValues } from '../plausible/plausible';
import { letterAt } from '../plausible/vocabulary';

const MAX_SITES = 80;

/** The props that an app changes while a component is on screen. The rest mostly stay as they were mounted. */
const STATE = /value|selected|active|current|open|visible|show|loading|checked|index|count|page|data|item|option|id$/i;

function successorsOf(space: Space, random: Random, { value, schema, field }: Site): (Value | undefined)[] {
  const gone = field?.optional ? [undefined] : [];
  const empty = [primitive(null), ...gone];
  if (value.kind === 'array') {
    const { items } = value;
    return [arrayOf([]), arrayOf([]), arrayOf(items.slice(1)), arrayOf(items.slice(0, -1)), ...gone];
  }
  const plausible = new PlausibleValues(space, random).value(schema, field ? fieldPlace(ROOT, field) : ROOT);
  if (value.kind !== 'primitive') return [plausible, ...empty];
  const current = value.value;
  if (typeof current === 'boolean') return [primitive(!current)];
  if (typeof current === 'number') {
    // Half of a huge bound may be a count that is just small enough to use up the memory.
    const half = Math.abs(current) > LARGEST_ORDINARY ? 1 : current / 2;
    return [...[current + 1, current - 1, half, 0].map(primitive), ...empty];
  }
  const others = typeof current === 'string' ? [0, 1, 2].map((index) => primitive(letterAt(index))) : [];
  return [plausible, ...others, primitive(''), ...empty];
}

/** The same props with the kind of change that an app makes between two renders: a list empties, a flag flips. */
export function transition(space: Space, random: Random, root: Value): Value {
  const before = deviationOf(space, space.model.root, root);
  const sites = sitesOf(space, root, MAX_SITES).filter((site) => site.path.length <= 2 && space.canBuild(site.schema));
  const weightOf = ({ path, key = '', value }: Site): number =>
    (path.length === 1 ? 1 : 0.1) *
    (STATE.test(key) && value.kind !== 'function' ? 5 : 1) *
    (value.kind === 'array' ? 3 : value.kind === 'function' ? 0.2 : 1);
  for (let attempt = 0; attempt < 6 && sites.length > 0; attempt++) {
    const site = pickWeighted(random, sites, weightOf);
    const next = replaceAt(root, site.path, pick(random, successorsOf(space, random, site)));
    if (!sameValue(next, root) && deviationOf(space, space.model.root, next) <= before) return next;
  }
  return root;
}

/** Ways in which a prop comes to hold less. */
const LOSSES: ((value: Value) => Value | undefined)[] = [
  () => primitive(null),
  (value) => (value.kind === 'array' ? arrayOf([]) : primitive(null)),
  (value) => (value.kind === 'array' ? arrayOf([]) : undefined),
  (value) => {
    if (value.kind === 'array') return arrayOf(value.items.slice(1));
    const count = value.kind === 'primitive' && typeof value.value === 'number' ? value.value : 0;
    return count > 1 && count <= LARGEST_ORDINARY ? primitive(Math.floor(count / 2) + 0.5) : value;
  },
];

/** The same props after much of their state has gone at once, as on a reset. The flags stay, so the same code runs. */
export function sharedTransition(space: Space, random: Random, root: Value): Value {
  const shape = memberFor(space, space.model.root, root);
  if (root.kind !== 'object' || shape?.kind !== 'object') return root;
  const lose = pick(random, LOSSES);
  return root.entries.reduce((so, [key, value]) => {
    const field = fieldNamed(shape, key);
    const isData =
      value.kind === 'primitive'
        ? typeof value.value !== 'boolean'
        : value.kind !== 'function' && value.kind !== 'given';
    if (!field || !isData || !chance(random, STATE.test(key) ? 0.7 : 0.1)) return so;
    const less = lose(value);
    return (less ? deviationOf(space, presentSchema(field), less) === 0 : field.optional)
      ? withEntry(so, key, less)
      : so;
  }, root);
}

/** The same props with an item gone from a list, while another prop names it by its value, its id or its index. */
export function staleReference(space: Space, random: Random, root: Value): Value | undefined {
  const props = childSites(space, rootSite(space, root));
  const lists = props.filter(({ value }) => value.kind === 'array' && value.items.length > 0);
  if (lists.length === 0) return undefined;
  const list = pick(random, lists);
  const items = childrenOf(list.value);
  const gone = items.at(-1) as Value;
  const ids = gone.kind === 'object' ? gone.entries.filter(([key]) => /^(id|key|value|name)$/.test(key)) : [];
  const names = [...ids.map(([, id]) => id), gone, primitive(items.length - 1)];
  const references = props.flatMap((site) => {
    const name =
      site !== list && STATE.test(site.key ?? '') && names.find((it) => deviationOf(space, site.schema, it) === 0);
    return name ? { site, name } : [];
  });
  if (references.length === 0) return undefined;
  const { site, name } = pick(random, references);
  const next = replaceAt(replaceAt(root, site.path, name), list.path, arrayOf(items.slice(0, -1)));
  return deviationOf(space, space.model.root, next) <= deviationOf(space, space.model.root, root) ? next : undefined;
}
