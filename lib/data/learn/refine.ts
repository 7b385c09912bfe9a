import { checked } from '../../generate/validated/checked';
import { withLoadedTypesSync } from '../../load/load-types';
import { readUseFacts } from '../../read/typescript/index';
import type { Field, Model, Schema } from '../../schema/schema';
import { fieldNamed, Space, STRING } from '../../schema/space';
import { isHollow } from '../call-sites';
import { renamed } from '../sample-data';
import type { Source } from '../source';
import {
  ANY,
  asData,
  containerIn,
  entriesOf,
  followed,
  literalsOf,
  positionsOf,
  restOf,
  UNKNOWN,
  withGuess,
  type Wrapper,
  wrapperOf,
} from './guesses';
import type { Trail } from './trail';

/** Of those that one pass looks up in a dictionary. */
const MAX_KEYS = 8;

export function spaceOf(model: Source['model']): Space {
  return new Space({ source: 'typescript', notes: [], ...model });
}

/** What a value was seen to be, from what was done to it alone. */
function seenIn({ kinds, members, item }: Trail): Schema {
  const fields = [...members.keys()].map((name): Field => ({ name, schema: UNKNOWN }));
  const hasItems = fields.length === 0 && item?.isUsed;
  if (hasItems && kinds.has('record'))
    return { kind: 'object', fields, indexes: [{ key: STRING, value: UNKNOWN }], guess: true };
  if (kinds.has('array') || hasItems) return { kind: 'array', item: UNKNOWN, guess: true };
  if (kinds.has('number')) return { kind: 'number', guess: true };
  if (fields.length > 0 && !kinds.has('string')) return { kind: 'object', fields, guess: true };
  return kinds.has('string') || kinds.has('shown') ? { kind: 'string', guess: true } : UNKNOWN;
}

/** If the code reads more of a value than its stated type names, that type is not the whole of it. */
function openTo(stated: Schema, guesses: Schema[]): Schema {
  if (stated.kind !== 'object' || stated.indexes?.length) return stated;
  const isPart = guesses.some((it) => it.kind === 'object' && it.fields.some(({ name }) => !fieldNamed(stated, name)));
  return isPart ? { ...stated, indexes: [{ key: STRING, value: ANY }] } : stated;
}

/** A field that is stated to be any text keeps those that the code compares it with. */
function withTexts(stated: Schema, guesses: Schema[]): Schema {
  if (stated.kind !== 'object') return stated;
  const fields = stated.fields.map((field): Field => {
    const uses = guesses.flatMap((it) => (it.kind === 'object' && fieldNamed(it, field.name)) || []);
    const texts = new Map(uses.flatMap(({ schema }) => literalsOf(schema)).map((it) => [it.value, it]));
    if (field.schema.kind !== 'string' || texts.size === 0) return field;
    return { ...field, schema: { kind: 'union', members: [...texts.values(), field.schema] } };
  });
  return { ...stated, fields };
}

/** Works what one pass has shown into a reply's model. A part that gains nothing stays the very same. */
class Refinement {
  space: Space;

  constructor(
    model: Source['model'],
    private readonly pass: number,
    private readonly ignored: readonly string[] | undefined,
  ) {
    this.space = spaceOf(model);
  }

  refined(schema: Schema, trail: Trail | undefined): Schema {
    if (!trail?.isUsed) return schema;
    const whole = followed(this.space, schema);
    const wrapper = wrapperOf(this.space, whole);
    if (wrapper) return this.rewrapped(wrapper, trail) ?? schema;
    const member = whole.kind === 'union' && !whole.guess ? containerIn(this.space, whole, this.pass) : undefined;
    if (!member) return this.withParts(this.withUses(schema, trail), trail);
    const next = this.refined(member, trail);
    const members = this.space.alternatives(whole).map((it) => (it === member ? next : it));
    return next === member ? schema : ({ ...whole, members } as Schema);
  }

  private rewrapped({ whole, call, parameters, data }: Wrapper, trail: Trail): Schema | undefined {
    const next = this.refined(data, trail);
    if (next === data) return undefined;
    const inner = { ...call, args: [{ ...parameters, items: parameters.items.with(0, next) }] };
    const made = checked(this.space, inner, whole.accepts);
    return made && { ...whole, inner, accepted: made.accepted };
  }

  private withUses(schema: Schema, trail: Trail): Schema {
    const known = followed(this.space, schema);
    const reads = trail.reads();
    const { used, model, isHeld } = readUseFacts(reads);
    // A base type that is open to more gives way to the one that a subclass declares.
    const mayYield = known.guess || (isHeld && known.kind === 'object' && restOf(this.space, known));
    const guesses = [
      ...used.map(asData),
      known.kind === 'object' && known.indexes && trail.item ? UNKNOWN : seenIn(trail),
    ];
    const stated = model && mayYield ? this.stated(model, reads[0]?.file ?? '', known) : undefined;
    const all = stated && known.guess ? [known, ...guesses] : guesses;
    return all.reduce(
      (so, guess) => withGuess(this.space, so, guess),
      stated ? withTexts(openTo(stated, all), all) : schema,
    );
  }

  /** One type that is each of those stated. Nothing if it is the one that is known. */
  private stated(all: Model, near: string, known: Schema): Schema | undefined {
    const names = all.root.kind === 'tuple' ? all.root.items.map((it) => followed(spaceOf(all), it).name) : [];
    if (!known.guess && names.includes(known.name)) return undefined;
    const model = withLoadedTypesSync(all, { near, ignored: this.ignored });
    // That is the type of what the code has made of the value.
    if (isHollow(model)) return undefined;
    const definitions = { ...this.space.model.definitions };
    const prefix = `used${Object.keys(definitions).length}:`;
    for (const [id, it] of Object.entries(model.definitions)) definitions[prefix + id] = renamed(it, prefix);
    const space = (this.space = spaceOf({ root: this.space.model.root, definitions }));
    const root = renamed(model.root, prefix);
    const [first, ...others] = root.kind === 'tuple' ? root.items.map((it) => followed(space, it)) : [];
    if (first?.kind !== 'object') return first;
    const fields = new Map<string, Field>();
    for (const field of [first, ...others].flatMap((it) => (it.kind === 'object' ? it.fields : []))) {
      const before = fields.get(field.name);
      if (!before || space.isGuess(before.schema)) fields.set(field.name, field);
    }
    return { ...first, fields: [...fields.values()] };
  }

  private withParts(schema: Schema, trail: Trail): Schema {
    const known = followed(this.space, schema);
    if (known.kind === 'array') {
      const item = this.refined(known.item, trail.item);
      return item === known.item ? schema : { ...known, item };
    }
    const before = positionsOf(known) ?? [];
    const parts = before.map((it, at) => this.refined(it, trail.members.get(String(at))));
    if (known.kind === 'tuple' && parts.some((it, at) => it !== before[at]))
      return { ...known, items: [...parts, ...known.items.slice(parts.length)] };
    if (known.kind !== 'object') return schema;
    const fields = known.fields.map((field) => {
      const next = this.refined(field.schema, trail.members.get(field.name));
      return next === field.schema ? field : { ...field, schema: next };
    });
    const entry = entriesOf(this.space, known);
    const missed = [...trail.missed].filter((name) => !fieldNamed(known, name)).slice(0, MAX_KEYS);
    if (entry) fields.push(...missed.map((name): Field => ({ name, schema: entry, optional: true, exact: true })));
    const unnamed = [trail.item, ...[...trail.members].flatMap(([key, it]) => (fieldNamed(known, key) ? [] : it))];
    const indexes = known.indexes?.map((index) => {
      // The other keys of an object that names some are each of a kind of their own.
      const value = fields.length > 0 ? index.value : unnamed.reduce((so, it) => this.refined(so, it), index.value);
      return value === index.value ? index : { ...index, value };
    });
    const isSame = fields.every((it, at) => it === known.fields[at]);
    return isSame && (indexes ?? []).every((it, at) => it === known.indexes?.[at])
      ? schema
      : { ...known, fields, indexes };
  }
}

/** The model with what the trail of a probe adds to it, or nothing if that is nothing. */
export function refine(
  model: Source['model'],
  trail: Trail,
  pass: number,
  ignored?: readonly string[],
): Source['model'] | undefined {
  const refinement = new Refinement(model, pass, ignored);
  const root = refinement.refined(model.root, trail);
  return root === model.root ? undefined : { root, definitions: refinement.space.model.definitions };
}
