import { deviationOf } from '../../schema/fit/deviation';
import type { Schema, SchemaOf } from '../../schema/schema';
import type { Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import { distinct } from '../../values/key';
import { seededRandom } from '../../values/random';
import { arrayOf, primitive, type Value } from '../../values/value';
import { Compiler } from '../arbitraries/compile';
import { ROOT } from '../plausible/place';
import { PlausibleValues } from '../plausible/plausible';
import { simplestValue } from '../simplest';

type Checked = SchemaOf<'checked'>;

const DRAWS = 40;
const ENOUGH = 3;
const NEAR_MISSES = [...['', 'x', -1, 0, 0.5, 1000].map(primitive), arrayOf([])];

/** The values of `inner` that are accepted. Nothing if none was found. */
export function checked(
  space: Space,
  inner: Schema,
  accepts: Checked['accepts'],
  mend?: Checked['mend'],
): Checked | undefined {
  if (!space.canBuild(inner)) return undefined;
  const random = seededRandom(0);
  const [plausibles, compiler] = [new PlausibleValues(space, random), new Compiler(space, 'search')];
  function* candidates(): Generator<Value> {
    yield simplestValue(space, inner);
    for (let draw = 0; draw < DRAWS; draw++)
      yield draw % 4 === 3 ? compiler.draw(inner, ROOT, random) : plausibles.value(inner, { ...ROOT, depth: 1 });
  }
  const accepted: Value[] = [];
  for (const value of distinct(candidates())) {
    if (deviationOf(space, inner, value) > 0) continue;
    const found = accepts(buildValue(value)) ? value : mend?.(value);
    if (found && accepted.push(found) === ENOUGH) break;
  }
  if (accepted.length === 0) return undefined;
  const typeOf = (value: Value): string => (value.kind === 'primitive' ? typeof value.value : value.kind);
  const rejected = NEAR_MISSES.filter((it) => accepted.map(typeOf).includes(typeOf(it)) && !accepts(buildValue(it)));
  return { kind: 'checked', name: inner.name, inner, accepts, accepted: [...distinct(accepted)], rejected, mend };
}
