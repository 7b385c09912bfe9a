import { withConventions } from '../schema/conventions';
import type { Arbitrary } from 'fast-check';
import { hintsFrom, type Hints } from '../schema/source-literals';
import { Space, type Subject } from '../schema/space';
import { withProps, withTypes } from '../generate/supply';
import type { Origin } from '../read/origin';
import { readProps } from '../read/read-props';
import type { Model } from '../schema/schema';
import { realFs } from '../store/built-in-modules';
import { ownNameOf, tagNameFrom } from '../values/component-name';
import type { Props } from '../values/value';
import type { FuzzOptions } from './options/options';

const MAX_SOURCE_LENGTH = 200_000;

export function supplied(
  model: Model,
  { types = {}, props = {} }: Pick<FuzzOptions, 'types' | 'props'>,
  hints?: Hints,
): Space {
  return new Space(withProps(withTypes(model, types as Record<string, Arbitrary<unknown>>), props), hints);
}

export function subjectOf(component: unknown, origin: Origin | undefined, options: FuzzOptions): Subject {
  const model = readProps(component, origin);
  return {
    name: tagNameFrom(model.name, ownNameOf(component)),
    space: withConventions(supplied(model, options, hintsFor(component, model)), codeOf(component)),
  };
}

/** The file is preferred to the running code, which `--coverage` changes, and the samples with it. */
function hintsFor(component: unknown, { file }: Model): Hints {
  return hintsFrom((fileText(file) ?? codeOf(component)).slice(0, MAX_SOURCE_LENGTH));
}

function fileText(file: string | undefined): string | undefined {
  try {
    return file && !/\.d\.[cm]?ts$/.test(file) ? realFs.readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

function codeOf(component: unknown): string {
  if (typeof component !== 'function') {
    const inner = (component as Props).render ?? (component as Props).type;
    return inner ? codeOf(inner) : '';
  }
  // A class that was compiled to a function keeps its methods on the prototype.
  const text = Function.prototype.toString.call(component);
  const members = text.startsWith('class') ? {} : Object.getOwnPropertyDescriptors(component.prototype ?? {});
  const methods = Object.values(members).filter(({ value }) => typeof value === 'function' && value !== component);
  return [text, ...methods.map(({ value }) => Function.prototype.toString.call(value))].join('\n');
}
