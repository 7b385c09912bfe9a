import type { Schema } from '../../schema/schema';
import { fieldNamed, type Space } from '../../schema/space';
import { renamed } from '../sample-data';
import type { Source } from '../source';
import { followed, holdsGuess } from './guesses';
import { spaceOf } from './refine';

const MAX_DEPTH = 12;

function overlaid(space: Space, learnt: Schema, example: Schema | undefined, depth = 0): Schema {
  if (!example || depth > MAX_DEPTH || !space.canBuild(example) || !holdsGuess(space, learnt)) return learnt;
  const own = followed(space, learnt);
  const shown = followed(space, example);
  const inner = (part: Schema, other: Schema | undefined): Schema => overlaid(space, part, other, depth + 1);
  if (own.kind === 'array' && shown.kind === 'array')
    return { ...(own.guess ? shown : own), item: inner(own.item, shown.item) };
  if (own.kind !== 'object' || shown.kind !== 'object') return own.guess ? example : learnt;
  const fields = own.fields.map((field) => {
    const other = fieldNamed(shown, field.name);
    return { ...(own.guess && other ? other : field), schema: inner(field.schema, other?.schema) };
  });
  const more = own.guess || own.indexes ? shown.fields.filter(({ name }) => !fieldNamed(own, name)) : [];
  return { ...own, fields: [...fields, ...more] };
}

/** A type that is stated comes before the shape of the examples, and that before a guess. An empty list shows no items. */
export function withExamples(learnt: Source['model'], examples: Source['model']): Source['model'] {
  const definitions = { ...learnt.definitions };
  for (const [id, schema] of Object.entries(examples.definitions))
    definitions[`shown:${id}`] = renamed(schema, 'shown:');
  const space = spaceOf({ root: learnt.root, definitions });
  return { root: overlaid(space, learnt.root, renamed(examples.root, 'shown:')), definitions };
}
