import { createElement, type ElementType } from 'react';
import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import type { Origin } from '../read/origin';
import { readDeclaredProps, readMemberProps } from '../read/typescript/index';
import { exportsBeside } from '../read/typescript/loaded-modules';
import { isUntyped, type Model } from '../schema/schema';
import { Space } from '../schema/space';
import { buildProps } from '../values/build';
import { jsxOf } from '../values/print/source';
import { seededRandom } from '../values/random';
import { arrayOf, entryOf, objectOf, type ObjectValue, primitive, type Value, withEntry } from '../values/value';

const LOOKS_INTO_CHILDREN = /\bChildren\.(?:map|toArray|forEach)\b|\b(?:cloneElement|isValidElement)\b/;
const ITEM = /(?:Item|Option|Step|Tab|Pane|Panel|Column|Slide|Section)$/;
const MAX_PARTS = 2;
const ITEMS = 3;

interface Part {
  tag: string;
  component: unknown;
  model(): Model | undefined;
}

/** `Tabs.Tab`, and the `Tab` or `TabsItem` that is exported beside `Tabs`. */
function partsOf(component: object, name: string, origin: Origin): Part[] {
  const members = Object.entries(component)
    .filter(([key]) => ITEM.test(key))
    .map(([key, it]): Part => ({ tag: `${name}.${key}`, component: it, model: () => readMemberProps(origin, key) }));
  const siblings = exportsBeside(component)
    .filter((it) => `${it.name}s` === name || (it.name.startsWith(name) && ITEM.test(it.name)))
    .map(({ file, name: tag, value }): Part => ({
      tag,
      component: value,
      model: () => readDeclaredProps(value, { kind: 'export', file, name: tag }),
    }));
  return [...members, ...siblings].filter(
    (it) => typeof it.component === 'function' || '$$typeof' in Object(it.component),
  );
}

function elementsOf({ tag, component, model: read }: Part): Value[] {
  const model = read();
  const space = model && !isUntyped(model.source) ? new Space(model) : undefined;
  const [shape] = space?.canBuild(space.model.root) ? space.members(space.model.root) : [];
  if (!space || shape?.kind !== 'object') return [];
  return Array.from({ length: ITEMS }, (_, index): Value => {
    // Each has its own letter, as the items of a list do.
    const plausibles = new PlausibleValues(space, seededRandom(index), { fill: 0, flags: 0 });
    const required = plausibles.value(shape, { ...ROOT, index }) as ObjectValue;
    const props = withEntry(required, 'key', entryOf(required, 'key') ?? primitive(String(index)));
    const make = (): unknown => createElement(component as ElementType, buildProps(props));
    return { kind: 'given', make, source: jsxOf(tag, props) };
  });
}

/** Starting points for a component that looks into its children, and so does little with a `<div>`. */
export function ownChildrenOf(
  component: unknown,
  name: string,
  code: string,
  origin: Origin | undefined,
): ObjectValue[] {
  if (!origin || !LOOKS_INTO_CHILDREN.test(code)) return [];
  return partsOf(component as object, name, origin)
    .slice(0, MAX_PARTS)
    .map(elementsOf)
    .filter((items) => items.length > 0)
    .map((items) => objectOf([['children', arrayOf(items)]]));
}
