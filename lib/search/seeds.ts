import { PlausibleValues } from '../generate/plausible/plausible';
import { ROOT } from '../generate/plausible/place';
import { deviationOf, schemaAtKey } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import type { Random } from '../values/random';
import { withEntry, type ObjectValue } from '../values/value';

/**
 * Some props from a call site, with plausible values for the required ones that they lack. Nothing if they do not fit the
 * types. A prop that is not declared, or that the user supplies, is left out.
 */
export function completedSeed(space: Space, random: Random, seed: ObjectValue): ObjectValue | undefined {
  const plausibles = new PlausibleValues(space, random, { fill: 0, flags: 0 });
  const branches = space.members(space.model.root).filter((member) => member.kind === 'object');
  const entries = seed.entries.filter(([name]) =>
    branches.some((branch) => {
      const schema = schemaAtKey(branch, name);
      return schema && !space.some(schema, ({ kind }) => kind === 'supplied');
    }),
  );
  for (const branch of branches) {
    const plausible = plausibles.value(branch, ROOT) as ObjectValue;
    const props = entries.reduce((so, [name, value]) => withEntry(so, name, value), plausible);
    if (deviationOf(space, branch, props) === 0) return props;
  }
  return undefined;
}
