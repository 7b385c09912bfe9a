import type { Model } from '../schema/schema';
import type { Origin } from './origin';
import { readDeclaredProps } from './typescript/index';

/** What a component's props may be. */
export function readProps(component: unknown, origin: Origin | undefined): Model {
  return readDeclaredProps(component, origin);
}
