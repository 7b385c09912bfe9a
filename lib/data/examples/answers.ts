import type { Model, Schema } from '../../schema/schema';
import { type Shape, Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import type { RecordedReply } from '../../values/recorded';
import { entryOf, isNullish, type Value } from '../../values/value';
import { intercept } from '../replies';
import { buildable } from '../sample-data';
import type { CallFacts, DataAccess, Source } from '../source';
import { Fitter, withStarts } from './fit';
import { shapeOf } from './shape';

export interface Answer extends Pick<RecordedReply, 'from' | 'trust'> {
  value: Value;
}

/** Hands on the body of what a request resolved to, as the application reads it. `refused` hears of an error's status. */
export function readBody(
  feed: DataAccess,
  response: unknown,
  hear: (body: unknown, isResponse?: boolean) => void,
  refused: () => void,
): void {
  const { ok, status, headers, data, json } = Object(response) as Record<string, unknown>;
  if (typeof json !== 'function') return status !== undefined && headers ? hear({ data }, true) : hear(response);
  if (ok === false) return refused();
  type Read = () => Promise<unknown>;
  const reading = (parse: (body: never) => unknown) => (real: Read) => async () => {
    const body = await real();
    try {
      hear(parse(body as never));
    } catch {
      // Text that is no JSON is the mock's to give.
    }
    return body;
  };
  intercept<Read>(
    feed,
    response as object,
    'json',
    reading((body) => body),
  );
  intercept<Read>(feed, response as object, 'text', reading(JSON.parse));
}

/** The part of a body that has the project's type. Nothing if a generated reply would lose what stands beside it. */
function typedPart(value: Value, site: CallFacts): Value | undefined {
  if (site.within !== 'data') return value;
  return value.kind === 'object' && value.entries.length === 1 ? entryOf(value, 'data') : undefined;
}

/** `useState()`, `useState(null)` and `useState([])` give a type that holds only their first value. */
export function saysNothing(model: Model): boolean {
  const space = new Space(model);
  const isEmpty = (it: Shape): boolean =>
    it.kind === 'undefined' ||
    (it.kind === 'literal' && it.value === null) ||
    (it.kind === 'array' && it.item.kind === 'never');
  return space.alternatives(model.root).every(isEmpty);
}

/** Whether the application makes objects of these answers that the type does not let us make. */
export function isBeyond(model: Model, answers: readonly Answer[]): boolean {
  const fitter = new Fitter(new Space(model));
  for (const { value } of answers) fitter.fit(model.root, value);
  return fitter.hasLostInstance;
}

/** A call's type, with those of its answers that are of this type as its starting values. With no type, they give it one. */
export function startingFrom(
  site: CallFacts,
  answers: readonly Answer[],
): Pick<Source, 'model' | 'examples'> | undefined {
  const parts = answers.flatMap((answer) => {
    const value = typedPart(answer.value, site);
    return value && !isNullish(value) ? { ...answer, value } : [];
  });
  const guessed = (): Schema => ({ ...shapeOf(parts.map(({ value }) => value)), guess: true });
  const model = parts.length > 0 && buildable(site.model ?? { root: guessed(), definitions: {} });
  if (!model) return undefined;
  const fitter = new Fitter(new Space({ source: 'typescript', notes: [], ...model }));
  const fitting = parts.filter(({ value }) => fitter.fit(model.root, value));
  if (fitting.length === 0) return undefined;
  return {
    model: withStarts(
      model,
      fitting.map(({ value }) => value),
    ),
    examples: fitting
      .filter(({ trust }) => trust !== 'sketch')
      .map(({ value, from, trust }) => ({ value: buildValue(value), from, isReal: trust === 'real' })),
  };
}
