// Short ways to write the schemas of a library's arguments.
import type { Schema } from '../schema/schema';

export const GUESS: Schema = { kind: 'open', allows: 'anything', guess: true };
export const BOOLEAN: Schema = { kind: 'boolean' };
export const DATE: Schema = { kind: 'string', format: 'date' };
export const INSTANT: Schema = { kind: 'string', format: 'date-time' };
export const ISO_TEXT: Schema = oneOf(DATE, INSTANT);
export const ZONE: Schema = oneOf(...['UTC', 'America/New_York', 'Asia/Kathmandu'].map(literal));
export const DURATION: Schema = oneOf(...['PT0S', 'PT1H30M', 'PT45S', 'P1D', 'P1Y2M3D', '-PT5M'].map(literal));

export function literal(value: string | number | boolean): Schema {
  return { kind: 'literal', value };
}

export function oneOf(...members: Schema[]): Schema {
  return { kind: 'union', members };
}

export function integer(minimum: number, maximum: number): Schema {
  return { kind: 'number', integer: true, minimum, maximum };
}

export function listOf(item: Schema, minItems?: number): Schema {
  return { kind: 'array', item, minItems };
}

export function tuple(items: Schema[], required = items.length): Schema {
  return { kind: 'tuple', items, required };
}

export function returning(returns: Schema): Schema {
  return { kind: 'function', returns };
}

/** An optional field is never `undefined`, which would take the place of the library's default. */
export function object(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  return {
    kind: 'object',
    fields: [
      ...Object.entries(required).map(([name, schema]) => ({ name, schema })),
      ...Object.entries(optional).map(([name, schema]) => ({ name, schema, optional: true, exact: true }) as const),
    ],
  };
}
