import { isWithin, rootSite, sitesOf, type Site } from '../schema/fit/sites';
import type { Space } from '../schema/space';
import { sourceAt } from '../schema/whole';
import { sameValue } from '../values/key';
import { descendantsOf, replaceAt } from '../values/tree';
import type { Value } from '../values/value';
import { areSimpler } from './order';
import { LAST_PASSES } from './rearrange';
import { simplerAt } from './simpler';
import { mirror, movingNeighbours, replacingAll } from './together';

export interface Shrink {
  roots: Value[];
  /** Where to go on if this one is taken, so that the parts before it are tried again last. */
  cursor: number;
}

/**
 * Strictly simpler versions of one value, or of the props and the update of one sample: each part in turn from `cursor`,
 * then the passes that change several parts. Numbers between `ceiling` and the huge ones are passed over.
 */
export function* shrinksOf(space: Space, roots: Value[], cursor = 0, ceiling = Infinity): Generator<Shrink> {
  const sitesByRoot = roots.map((root) => [rootSite(space, root), ...sitesOf(space, root)]);
  // The data is that of the first root.
  const isUnread = ({ key, path }: Site): boolean => path.length === 1 && sourceAt(key) !== undefined;
  const sites = sitesByRoot.flatMap((own, side) =>
    own.filter((site) => side === 0 || !isWithin(site, isUnread)).map((site) => ({ site, side })),
  );
  const nodes = roots.flatMap(descendantsOf);
  for (let step = 0; step < sites.length; step++) {
    const at = (cursor + step) % sites.length;
    const { site, side } = sites[at] as (typeof sites)[number];
    for (const changed of changesAt(space, roots, side, site, nodes, ceiling)) {
      if (areSimpler(space, changed, roots)) yield { roots: changed, cursor: at };
    }
  }
  for (const pass of LAST_PASSES) {
    for (const changed of pass(roots, sitesByRoot[0] ?? [])) {
      if (areSimpler(space, changed, roots)) yield { roots: changed, cursor: 0 };
    }
  }
}

/** Each simpler value for one site: in the other root too, alone, and with its copies or its neighbours. */
function* changesAt(
  space: Space,
  roots: Value[],
  side: number,
  site: Site,
  nodes: Value[],
  ceiling: number,
): Generator<Value[]> {
  const { value, path } = site;
  const before = roots[side] as Value;
  const text = value.kind === 'primitive' && typeof value.value === 'string' ? value.value : undefined;
  const isCopy = (node: Value): boolean =>
    sameValue(node, value) ||
    (text !== undefined && node.kind === 'object' && node.entries.some(([key]) => key === text));
  const isFlag = value.kind === 'primitive' && typeof value.value === 'boolean';
  let isShared: boolean | undefined;
  for (const simpler of simplerAt(space, site, ceiling)) {
    const after = replaceAt(before, path, simpler);
    if (roots.length > 1) yield roots.map((root, at) => (at === side ? after : mirror(before, after, root)));
    yield roots.with(side, after);
    isShared ??= !isFlag && nodes.filter(isCopy).length > 1;
    if (isShared) yield roots.map(replacingAll(value, simpler));
    const moving = movingNeighbours(nodes, value, simpler);
    if (moving) yield roots.map(moving);
  }
}
