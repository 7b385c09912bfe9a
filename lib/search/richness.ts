import { fits } from '../schema/fit/deviation';
import { childSites, rootSite } from '../schema/fit/sites';
import type { Space } from '../schema/space';
import { sourceAt } from '../schema/whole';
import { sameValue } from '../values/key';
import { chance, pick, type Random } from '../values/random';
import { withEntry, type ObjectValue, type Value } from '../values/value';
import type { Reads } from './reads';

/** Props that rendered without a crash, and how many kinds of element they showed. */
export interface Pass {
  props: ObjectValue;
  /** The same, by name. */
  values: Map<string, Value>;
  variety: number;
  isShallow: boolean;
  /** It showed content for one of the project's examples, unchanged. */
  isExample?: boolean;
  reads?: Reads;
}

/** Whether a reply is one that its source starts from. */
export function holdsExample(space: Space, whole: ObjectValue): boolean {
  if (!whole.entries.some(([key]) => sourceAt(key))) return false;
  return childSites(space, rootSite(space, whole))
    .flatMap((source) => (sourceAt(source.key) ? childSites(space, source) : []))
    .some(({ schema, value }) => schema.starts?.some((start) => sameValue(start, value)));
}

/** A render with less than this share of a good one's variety has left much of the component out. */
const RICH = 0.5;

/** The rest go without, which soon clears a prop that only happened to be there. */
const ENABLED = 0.7;

function agrees(value: Value | undefined, wanted: Value): boolean {
  const isFlag = wanted.kind === 'primitive' && typeof wanted.value === 'boolean';
  return isFlag ? sameValue(value, wanted) : value !== undefined && !(value.kind === 'primitive' && !value.value);
}

/**
 * Gives plausible props what the component needs in order to show much, such as `open`, or a `width` and a `height`: the props
 * that rich renders mostly had, and that poor ones mostly lacked.
 */
export function enrich(space: Space, random: Random, passes: Pass[], props: ObjectValue): ObjectValue {
  const varieties = passes.map(({ variety }) => variety).sort((a, b) => b - a);
  const good = varieties[Math.floor(varieties.length / 10)] ?? 0;
  const rich = passes.filter(({ variety }) => variety >= good * RICH);
  const poor = passes.filter(({ variety }) => variety < good * RICH);
  if (poor.length === 0 || !chance(random, Math.min(ENABLED, (2 * poor.length) / passes.length))) return props;
  const donor = pick(random, rich).props;
  const shareOf = (group: Pass[], name: string, wanted: Value): number =>
    group.reduce((count, pass) => count + Number(agrees(pass.values.get(name), wanted)), 0) / group.length;
  const enablers = donor.entries
    .map(([name, value]) => ({ name, value, lead: shareOf(rich, name, value) - shareOf(poor, name, value) }))
    .filter(({ lead }) => lead > 0.25)
    .sort((a, b) => b.lead - a.lead)
    .slice(0, 4);
  if (enablers.length === 0) return chance(random, 0.5) ? donor : props;
  const enriched = enablers.reduce((so, { name, value }) => withEntry(so, name, value), props);
  return fits(space, space.model.root, enriched) ? enriched : props;
}
