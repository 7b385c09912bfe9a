import { valuesSuggestedBy } from '../values/neighbours';
import type { ObjectShape } from '../schema/schema';
import { chance, pick, shuffled, type Random } from '../values/random';
import { entryOf, primitive, withEntry, type ObjectValue, type Value } from '../values/value';
import { lacksOneChild, rejectedProps } from '../schema/fit/assess';
import { fits, memberFor, deviationOf } from '../schema/fit/deviation';
import { fieldPlace, ROOT } from './plausible/place';
import { fieldNamed, type Space } from '../schema/space';
import { ownOptionalFields, PlausibleValues } from './plausible/plausible';

const MAX_ROUNDS = 30;
const MAX_STALLS = 4;
const MAX_SUGGESTIONS = 8;
const MAX_BYSTANDERS = 12;
/** Most conditions are off in most samples already, so a repair usually leaves them on. */
const CHANCE_TO_LIFT_CONDITION = 0.25;

/** The small changes that might make one rejected prop acceptable. */
class Remedies {
  private readonly siblings: string[];

  constructor(
    private readonly space: Space,
    private readonly random: Random,
    private readonly shape: ObjectShape,
    private readonly props: ObjectValue,
    private readonly name: string,
  ) {
    const { dependencies = {} } = space.model;
    this.siblings = shuffled(random, (Object.hasOwn(dependencies, name) && dependencies[name]) || []);
  }

  /** Setting a prop comes before dropping one, so that rules are met and not just avoided. */
  *inOrder(siblingsFirst: boolean): Generator<ObjectValue> {
    const { name, siblings } = this;
    const names = siblingsFirst ? [...siblings, name] : [name, ...siblings];
    for (const next of names) yield* this.settings(next, next === name ? siblings : [name]);
    for (const next of names) yield withEntry(this.props, next, undefined);
    // A validator may look at a sibling only for values that it was not tried with.
    for (const field of shuffled(this.random, ownOptionalFields(this.shape)).slice(0, MAX_BYSTANDERS)) {
      yield entryOf(this.props, field.name) ? withEntry(this.props, field.name, undefined) : this.redrawn(field.name);
    }
  }

  /** A fresh start for a sibling that allows nothing, such as an empty list of options. */
  sideStep(): ObjectValue {
    return this.redrawn(this.siblings[0] ?? this.name);
  }

  private *settings(name: string, sources: string[]): Generator<ObjectValue> {
    const field = fieldNamed(this.shape, name);
    if (!field) return;
    const suggested = sources.flatMap((source) => entryOf(this.props, source) ?? []).flatMap(valuesSuggestedBy);
    const isOrdinary = (value: Value) => deviationOf(this.space, field.schema, value) === 0;
    const isFlag = this.space.members(field.schema).some(({ kind }) => kind === 'boolean');
    for (const value of shuffled(this.random, suggested.filter(isOrdinary)).slice(0, MAX_SUGGESTIONS)) {
      yield withEntry(this.props, name, value);
    }
    yield this.redrawn(name);
    if (isFlag) yield* [true, false].map((flag) => withEntry(this.props, name, primitive(flag)));
    else yield this.redrawn(name);
  }

  private redrawn(name: string): ObjectValue {
    const field = fieldNamed(this.shape, name);
    if (!field || !this.space.canBuild(field.schema)) return this.props;
    return withEntry(
      this.props,
      name,
      new PlausibleValues(this.space, this.random).value(field.schema, fieldPlace(ROOT, field)),
    );
  }
}

/**
 * Changes a value that fits its type until the validators accept it too. Nothing if that did not succeed. With
 * `keepsConditions`, the siblings of a rejected prop are changed only if changing the prop does not help.
 */
export function repair(space: Space, random: Random, root: Value, keepsConditions = false): Value | undefined {
  let props = root as ObjectValue;
  if (lacksOneChild(space, root)) {
    props = withEntry(props, 'children', new PlausibleValues(space, random).value({ kind: 'element' }, ROOT));
    if (!fits(space, space.model.root, props)) return undefined;
  }
  if (!space.model.rejects) return props;
  for (let round = 0, stalls = 0; round < MAX_ROUNDS && stalls <= MAX_STALLS; round++) {
    const rejected = rejectedProps(space, props);
    if (rejected.length === 0) return lacksOneChild(space, props) ? undefined : props;
    const shape = memberFor(space, space.model.root, props);
    if (shape?.kind !== 'object') return undefined;

    const remedies = new Remedies(space, random, shape, props, pick(random, rejected));
    const faultsOf = (changed: Value) =>
      fits(space, space.model.root, changed) ? rejectedProps(space, changed).length : Infinity;
    const before = props;
    for (const changed of remedies.inOrder(!keepsConditions && chance(random, CHANCE_TO_LIFT_CONDITION))) {
      if (faultsOf(changed) >= rejected.length) continue;
      props = changed;
      break;
    }
    if (props !== before) continue;
    stalls++;
    const aside = remedies.sideStep();
    if (faultsOf(aside) === rejected.length) props = aside;
  }
  return undefined;
}
