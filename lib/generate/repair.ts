import { pick, shuffled, type Random } from '../values/random';
import { withEntry, type ObjectValue, type Value } from '../values/value';
import { rejectedProps } from './assess';
import { fits, memberFor } from './judge';
import { fieldPlace, ROOT } from './place';
import { relate } from './relate';
import { fieldNamed, type Space } from './space';
import { ownOptionalFields, Tamer } from './tame';

const MAX_ROUNDS = 30;

function* remedies(space: Space, random: Random, props: ObjectValue, rejected: string[]): Generator<Value> {
  const shape = memberFor(space, space.model.root, props);
  if (shape?.kind !== 'object') return;
  const tamer = new Tamer(space, random);
  const redrawn = (name: string): Value => {
    const field = fieldNamed(shape, name);
    if (!field || !space.canBuild(field.schema)) return props;
    return withEntry(props, name, tamer.value(field.schema, fieldPlace(ROOT, field)));
  };
  const name = pick(random, rejected);
  yield redrawn(name);
  yield redrawn(name);
  yield relate(space, random, props);
  yield withEntry(props, name, undefined);
  for (const field of shuffled(random, ownOptionalFields(shape)).slice(0, 12)) {
    yield withEntry(props, field.name, undefined);
    yield redrawn(field.name);
  }
}

/** Changes a value that fits its type until the validators accept it too. Nothing if that did not succeed. */
export function repair(space: Space, random: Random, root: Value): Value | undefined {
  if (!space.model.rejects) return root;
  let props = root as ObjectValue;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const rejected = rejectedProps(space, props);
    if (rejected.length === 0) return props;
    const before = props;
    for (const remedy of remedies(space, random, props, rejected)) {
      if (!fits(space, space.model.root, remedy) || rejectedProps(space, remedy).length >= rejected.length) continue;
      props = remedy as ObjectValue;
      break;
    }
    if (props === before && round >= 2) return undefined;
  }
  return undefined;
}
