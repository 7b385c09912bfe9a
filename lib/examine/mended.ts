import { simplestValue } from '../generate/simplest';
import { fits } from '../schema/fit/deviation';
import { childSites, containerShape, rootSite, type Site } from '../schema/fit/sites';
import { requiredFields, type Space } from '../schema/space';
import { mapWholes, type Sample } from '../search/sample';
import { mapChildren } from '../values/tree';
import { entryOf, type ObjectValue, type Value, withEntry } from '../values/value';

/** The sample with the simplest right value for each wrong one; and with each left out, where it may be. */
export function mendedSamples(space: Space, sample: Sample): Sample[] {
  const mended = (site: Site, leavesOut: boolean): Value | undefined => {
    const { schema, value, field } = site;
    if (fits(space, schema, value) || !space.canBuild(schema)) return value;
    const shape = containerShape(space, schema, value);
    if (!shape) return leavesOut && field?.optional ? undefined : simplestValue(space, schema);
    const children = childSites(space, site);
    const whole = mapChildren(value, (child, index) => (children[index] ? mended(children[index], leavesOut) : child));
    if (shape.kind !== 'object' || whole.kind !== 'object') return whole;
    return requiredFields(shape)
      .filter((it) => !entryOf(whole, it.name) && space.canBuild(it.schema))
      .reduce((so, it) => withEntry(so, it.name, simplestValue(space, it.schema)), whole);
  };
  return [false, true].map((leavesOut) =>
    mapWholes(sample, (whole) => {
      const root = mended(rootSite(space, whole), leavesOut);
      return root?.kind === 'object' ? (root as ObjectValue) : whole;
    }),
  );
}
