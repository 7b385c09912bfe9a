import { childSchemas, deviationOf } from '../../schema/fit/deviation';
import { containerShape } from '../../schema/fit/sites';
import type { Field, Schema } from '../../schema/schema';
import type { Shape, Space } from '../../schema/space';
import { memoized, memoizedPair } from '../../platform/memoize';
import { keyOfSource, sourceAt } from '../../schema/whole';
import { buildValue } from '../../values/build';
import type { Random } from '../../values/random';
import { mapChildren } from '../../values/tree';
import { arrayOf, entryOf, primitive, withEntry, type ObjectValue, type Value } from '../../values/value';
import { fieldPlace, ROOT, type Place } from '../plausible/place';
import { PlausibleValues } from '../plausible/plausible';
import { isCosmetic } from '../plausible/vocabulary';
import { simplestValue } from '../simplest';

/** From a container to one of its fields, or to all its children of one type. */
interface Step {
  shape: Shape;
  schema: Schema;
  field?: Field;
}

/** A place inside a prop where data may hold nothing. */
export interface Gap {
  steps: Step[];
  /** `null`, `undefined` or `[]`. Without it, the field is absent. */
  empty?: Value;
  /** The field is required, so its absence breaks the type. */
  isMistake: boolean;
  label: string;
}

const MAX_DEPTH = 12;
const MAX_PLACES = 1500;

/** The keys on the way to a place, which are the same in every sample and for every item of a list. */
export function labelBelow(label: string, key: string | undefined): string {
  return key === undefined ? label : `${label}\n${key}`;
}

/** Looks through validators. */
function membersOf(space: Space, schema: Schema): Shape[] {
  return space
    .members(schema)
    .flatMap((member) => (member.kind === 'checked' ? membersOf(space, member.inner) : member));
}

const stepsFrom = memoizedPair((space: Space, shape: Shape): Step[] => {
  switch (shape.kind) {
    case 'object': {
      const own = shape.fields.filter(({ name, inherited }) => !inherited && !isCosmetic(name));
      const indexed = (shape.indexes ?? []).map(({ value }) => ({ shape, schema: value }));
      return [...own.map((field) => ({ shape, schema: field.schema, field })), ...indexed];
    }
    case 'array':
      return [{ shape, schema: shape.item }];
    case 'tuple':
      return [...new Set(shape.items)].map((schema) => ({ shape, schema }));
    case 'function':
    case 'promise':
    case 'map':
    case 'set':
    case 'call':
      return (childSchemas(shape, simplestValue(space, shape)) ?? []).map((schema) => ({ shape, schema }));
    default:
      return [];
  }
});

/** Only data breaks its type, also where a class wraps it. A function's result and a constructor's own arguments are code. */
const holdsData = ({ shape }: Step): boolean =>
  ['object', 'array', 'tuple', 'promise'].includes(shape.kind) || (shape.kind === 'call' && isConstruction(shape.of));

const isConstruction = (template: string): boolean => template.startsWith('new ');

export const gapsOf: (space: Space) => Gap[] = memoized((space) => gapsAlong(space, () => true));

/** The gaps below the props themselves, shallow ones first, as far as `leadsOn`. A recursive type is entered twice. */
export function gapsAlong(space: Space, leadsOn: (label: string) => boolean): Gap[] {
  const gaps: Gap[] = [];
  const places = [{ steps: [] as Step[], label: '', schema: space.model.root }];
  for (const { steps, label, schema } of places) {
    const isLoose = space.isGuess(schema) || space.some(schema, ({ kind }) => kind === 'node' || kind === 'open');
    const members = isLoose ? [] : membersOf(space, schema);
    const { field } = steps.at(-1) ?? {};
    const add = (empty?: Value, isMistake = !empty && !field?.optional): number =>
      gaps.push({ steps, label, empty, isMistake });
    // The user's own values stay as they are.
    const isSpared = members.some(({ kind }) => kind === 'supplied');
    // A flag is mostly just tested for truth, so it is left out only where it is required.
    const isFlag = members.some(({ kind }) => kind === 'boolean');
    if (steps.length > 1 && !isSpared && (!isFlag || (members.length === 1 && !field?.optional))) {
      for (const member of members) {
        if (member.kind === 'array' && !member.minItems) add(arrayOf([]));
        if (members.length > 1 && member.kind === 'literal' && member.value === null) add(primitive(null));
        if (members.length > 1 && member.kind === 'undefined' && !field?.optional) add(primitive(undefined));
      }
      const isData = steps.every(holdsData) && !isLoose;
      if (field && (field.optional || isData)) add();
      const isRow = steps.at(-1)?.shape.kind === 'array' && members.every(({ kind }) => kind === 'object');
      if (isRow && isData && !sourceAt(steps[0]?.field?.name)) add(primitive(null), true);
    }
    // In data, an envelope that was guessed may hold what has a stated type.
    const isEnvelope =
      isLoose && label.startsWith(labelBelow('', keyOfSource(''))) && ['object', 'array'].includes(schema.kind);
    for (const member of steps.length < MAX_DEPTH ? (isEnvelope ? membersOf(space, schema) : members) : []) {
      if (steps.filter(({ shape }) => shape === member).length > 1) continue;
      for (const step of stepsFrom(space, member)) {
        const below = labelBelow(label, step.field?.name);
        if (places.length >= MAX_PLACES || !space.canBuild(step.schema) || (label && !leadsOn(below))) continue;
        places.push({ steps: [...steps, step], label: below, schema: step.schema });
      }
    }
  }
  return gaps;
}

/** Whether both can be in one value: neither holds the other, and they agree on each union on their way. */
export function areApart(a: Gap, b: Gap): boolean {
  const at = a.steps.findIndex((step, index) => step !== b.steps[index]);
  return at >= 0 && a.steps[at]?.shape === b.steps[at]?.shape;
}

/**
 * The same props with nothing at this gap, in every item of the lists above it. What they lack on the way there is made
 * up. Nothing if the gap cannot be reached.
 */
export function withGap(space: Space, random: Random, props: ObjectValue, gap: Gap): ObjectValue | undefined {
  const plausibles = new PlausibleValues(space, random, { fill: 1, flags: 0.3 });
  let isReached = false;
  let isRefused = false;
  const visit = (value: Value | undefined, schema: Schema, at: number, place: Place): Value | undefined => {
    const step = gap.steps[at];
    if (!step) return ((isReached = true), gap.empty);
    const { shape, field } = step;
    const leadsOn = (it: Value): boolean =>
      containerShape(space, schema, it) === shape &&
      (field ? it.kind === 'object' : !!childSchemas(shape, it)?.includes(step.schema));
    const here = value && leadsOn(value) ? value : plausibles.value(shape, place);
    if (field && here.kind === 'object') {
      const below = visit(entryOf(here, field.name), step.schema, at + 1, fieldPlace(ROOT, field));
      return withEntry(here, field.name, below);
    }
    const schemas = childSchemas(shape, here);
    const changed = mapChildren(here, (child, index) =>
      schemas?.[index] === step.schema ? visit(child, step.schema, at + 1, place) : child,
    );
    // A constructor that refuses its data would leave no instance at all.
    isRefused ||= gap.isMistake && shape.kind === 'call' && buildValue(changed) === undefined;
    return changed;
  };
  const result = visit(props, space.model.root, 0, ROOT) as ObjectValue;
  const deviationIn = (root: Value): number => deviationOf(space, space.model.root, root);
  return isReached && !isRefused && deviationIn(result) > deviationIn(props) === gap.isMistake ? result : undefined;
}
