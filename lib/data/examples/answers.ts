import type { Schema } from '../../schema/schema';
import { Space } from '../../schema/space';
import { buildValue } from '../../values/build';
import { describeValue } from '../../values/describe';
import { distinct } from '../../values/key';
import { entryOf, isNullish, type Value } from '../../values/value';
import { intercept } from '../replies';
import { buildable } from '../sample-data';
import type { Call, DataAccess, Example, Source } from '../source';
import { Fitter } from './fit';
import { shapeOf } from './shape';

export interface Answer extends Omit<Example, 'value'> {
  value: Value;
}

/** Hands on the body of what a request resolved to, as the application reads it. `refused` hears of an error's status. */
export function readBody(
  feed: DataAccess,
  response: unknown,
  hear: (body: unknown) => void,
  refused: () => void,
): void {
  const { ok, status, headers, data, json } = Object(response) as Record<string, unknown>;
  if (typeof json !== 'function') return hear(status !== undefined && headers ? { data } : response);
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
function typedPart(value: Value, { site }: Call): Value | undefined {
  if (site?.within !== 'data') return value;
  return value.kind === 'object' && value.entries.length === 1 ? entryOf(value, 'data') : undefined;
}

/** A call's type, with those of its answers that are of this type as its starting values. With no type, they give it one. */
export function startingFrom(call: Call, answers: readonly Answer[]): Pick<Source, 'model' | 'examples'> | undefined {
  const parts = answers.flatMap((answer) => {
    const value = typedPart(answer.value, call);
    return value && !isNullish(value) ? { ...answer, value } : [];
  });
  const guessed = (): Schema => ({ ...shapeOf(parts.map(({ value }) => value)), guess: true });
  const model = parts.length > 0 && buildable(call.site?.model ?? { root: guessed(), definitions: {} });
  if (!model) return undefined;
  const fitter = new Fitter(new Space({ source: 'typescript', notes: [], ...model }));
  const fitting = parts.flatMap((part) => {
    const fitted = fitter.fit(model.root, part.value);
    return fitted ? { ...part, fitted } : [];
  });
  if (fitting.length === 0) return undefined;
  return {
    model: { ...model, root: { ...model.root, starts: [...distinct(fitting.map(({ fitted }) => fitted))] } },
    examples: fitting.map(({ value, from }) => ({ value: buildValue(value), from })),
  };
}

export const answerOf = (body: unknown, from: string): Answer => ({ value: describeValue(body), from });
