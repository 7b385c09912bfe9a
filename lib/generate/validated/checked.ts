import { deviationOf } from '../../schema/fit/deviation';
import type { Schema, SchemaOf } from '../../schema/schema';
import type { Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import { distinct } from '../../values/key';
import { seededRandom } from '../../values/random';
import type { Value } from '../../values/value';
import { Compiler } from '../arbitraries/compile';
import { ROOT } from '../plausible/place';
import { PlausibleValues } from '../plausible/plausible';
import { simplestValue } from '../simplest';

type Checked = SchemaOf<'checked'>;

const DRAWS = 40;
const ENOUGH = 3;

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
  const [accepted, rejected]: [Value[], Value[]] = [[], []];
  for (const value of distinct(candidates())) {
    if (deviationOf(space, inner, value) > 0) continue;
    const isAccepted = accepts(buildValue(value));
    if (!isAccepted && value.kind === 'primitive' && rejected.length < ENOUGH) rejected.push(value);
    const found = isAccepted ? value : mend?.(value);
    if (found && accepted.push(found) === ENOUGH) break;
  }
  if (accepted.length === 0) return undefined;
  return { kind: 'checked', name: inner.name, inner, accepts, accepted: [...distinct(accepted)], rejected, mend };
}
