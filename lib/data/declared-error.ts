import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { Space } from '../schema/space';
import { buildValue } from '../values/build';
import { seededRandom } from '../values/random';
import { FAILURE } from './replies';
import { buildable } from './sample-data';
import type { Call } from './source';

/** What a query fails with: a plausible value of the type that it declares for its error, with every optional part. */
export function declaredError({ site }: Call): unknown {
  const model = site?.error && buildable(site.error);
  if (!model) return new Error(FAILURE);
  const space = new Space({ source: 'typescript', notes: [], ...model });
  const value = buildValue(new PlausibleValues(space, seededRandom(0), { fill: 1, flags: 0 }).value(model.root, ROOT));
  // A class that cannot be constructed has a plain object for a lookalike.
  const isLikeError = Object(value) === value && !(value instanceof Error) && 'message' in (value as object);
  return isLikeError ? Object.assign(new Error(), value, { message: FAILURE }) : value;
}
