import { version } from 'react';
import type { Props } from '../../../values/value';

/** One `propTypes` object, with the defaults that React applies before the props reach it. */
export interface Layer {
  propTypes: Props;
  defaults: Props;
}

interface Declarations {
  $$typeof?: unknown;
  propTypes?: unknown;
  defaultProps?: Props;
  prototype?: { isReactComponent?: unknown };
  type?: unknown;
  render?: unknown;
  getClass?: unknown;
}

/** The statics under which higher-order components expose the one inside. */
const INNER = ['WrappedComponent', 'DecoratedComponent', 'InnerComponent', 'Naked'];

function exposedBy(link: Declarations): unknown {
  const inner = INNER.map((name) => (link as Props)[name]).find(Boolean);
  return inner ?? (typeof link.getClass === 'function' && link.getClass.length === 0 ? link.getClass() : undefined);
}

/**
 * The `propTypes` of a component, and of those that it wraps with `memo` and `forwardRef`, outermost first. With
 * `throughHocs`, also of one that a higher-order component exposes, which may include props that it injects.
 */
export function layersOf(component: unknown, throughHocs = true): Layer[] {
  const chain: Declarations[] = [];
  for (let next = component; Object(next) === next && !chain.includes(next as Declarations);) {
    const link = next as Declarations;
    chain.push(link);
    const exposed = throughHocs ? exposedBy(link) : undefined;
    next = exposed ?? (link.$$typeof ? (link.type ?? link.render) : undefined);
  }
  const layers: Layer[] = [];
  let defaults: Props = {};
  chain.forEach((link, index) => {
    const isRenderFunction = chain[index - 1]?.render === link;
    const hasDefaults = link.prototype?.isReactComponent || (version.startsWith('18.') && !isRenderFunction);
    if (hasDefaults) defaults = { ...link.defaultProps, ...defaults };
    const { propTypes } = link;
    if (typeof propTypes === 'object' && propTypes) layers.push({ propTypes: propTypes as Props, defaults });
  });
  return layers;
}

export function withDefaults(props: Props, defaults: Props): Props {
  let result = props;
  for (const name in defaults) {
    if (props[name] !== undefined) continue;
    if (result === props) result = { ...props };
    result[name] = defaults[name];
  }
  return result;
}
