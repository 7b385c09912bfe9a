import type { Model } from '../schema/schema';
import type { Origin } from './origin';
import type * as PropTypesReader from './prop-types/index';
import { layersOf } from './prop-types/inspect/layers';
import { throughWrapper } from './pass-through';
import { withDefaultProps } from './typescript/from-value';
import { readDeclaredProps } from './typescript/index';

/** What a component's props may be: from TypeScript, else `propTypes`, else JSDoc, else inferred from its source. */
export function readProps(component: unknown, origin: Origin | undefined): Model {
  return completed(component, readDeclaredProps(component, origin), origin?.kind === 'export');
}

/** In a test `propTypes` are the contract. A scan meets many that were never kept up, so it also gives what the code reads. */
function completed(component: unknown, { receiver, ...declared }: Model, isScan: boolean): Model {
  const layers = layersOf(component, declared.source !== 'typescript');
  if (receiver && layers.length === 0) {
    const handedOn = throughWrapper(component, declared, (inner) =>
      completed(inner, withDefaultProps(receiver, inner), isScan),
    );
    if (handedOn) return handedOn;
  }
  // A production build may have dropped the assignment of `propTypes` altogether.
  if (layers.length === 0 && process.env.NODE_ENV !== 'production') return declared;
  // Loaded late, since most components have no `propTypes`.
  return (require('./prop-types/index') as typeof PropTypesReader).withPropTypes(declared, layers, isScan);
}
