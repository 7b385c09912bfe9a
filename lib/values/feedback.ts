/**
 * By callback, the prop that it returns as. `'value'` is a state's own setter. `'value = $0.target.value'` is a handler,
 * made anew in each render, that sets the state to a part of an argument.
 */
export type Feedback = Record<string, string>;

export interface Link {
  prop: string;
  /** For a handler: the position of the argument, and then the keys below it. */
  path?: string[];
}

export function linkOf(text: unknown): Link | undefined {
  const [, prop, path] = /^(\w+)(?: = \$(\d+(?:\.\w+)*))?$/.exec(typeof text === 'string' ? text : '') ?? [];
  return prop === undefined ? undefined : { prop, path: path?.split('.') };
}
