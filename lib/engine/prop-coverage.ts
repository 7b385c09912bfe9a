import { fits } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import { typeText } from '../schema/type-text';
import type { PropCoverage } from './result';
import type { Field, Schema } from '../schema/schema';
import type { Value } from '../values/value';
import type { Sample } from '../search/sample';

const MAX_MEMBERS = 100;
const BOOLEANS: Schema[] = [false, true].map((value) => ({ kind: 'literal', value }));

/** How often the runs set each prop, and used each member of its union. */
export function coverageOf(space: Space, samples: Sample[]): PropCoverage[] {
  const runsByProp = new Map<string, Value[][]>();
  for (const { props, update } of samples) {
    const valuesByProp = new Map<string, Value[]>();
    for (const [name, value] of [...props.entries, ...(update?.entries ?? [])]) {
      valuesByProp.set(name, [...(valuesByProp.get(name) ?? []), value]);
    }
    for (const [name, values] of valuesByProp) {
      if (!runsByProp.get(name)?.push(values)) runsByProp.set(name, [values]);
    }
  }
  const fieldsByProp = new Map<string, Field[]>();
  for (const shape of space.alternatives(space.model.root)) {
    for (const field of shape.kind === 'object' ? shape.fields : []) {
      if (field.inherited && !runsByProp.has(field.name)) continue;
      fieldsByProp.set(field.name, [...(fieldsByProp.get(field.name) ?? []), field]);
    }
  }
  return [...fieldsByProp].map(([prop, fields]) => {
    const runs = runsByProp.get(prop) ?? [];
    const members = new Map(
      fields.flatMap(({ schema }) => membersOf(space, schema)).map((it) => [typeText(it, space.model, 1), it]),
    );
    if (members.size < 2 || members.size > MAX_MEMBERS) return { prop, runs: runs.length };
    const counted = [...members].map(([type, member]) => ({
      type,
      runs: runs.filter((values) => values.some((value) => fits(space, member, value))).length,
    }));
    return { prop, runs: runs.length, members: counted };
  });
}

/** The members as the user wrote them: `ReactNode` is one, and `boolean` is two. */
function membersOf(space: Space, schema: Schema, depth = 0): Schema[] {
  const named = schema.kind === 'reference' ? space.model.definitions[schema.id] : undefined;
  const inner = schema.kind === 'union' ? schema.members : named?.kind === 'union' ? named.members : undefined;
  if (inner && depth < 4) return inner.flatMap((member) => membersOf(space, member, depth + 1));
  return schema.kind === 'boolean' ? BOOLEANS : [schema];
}
