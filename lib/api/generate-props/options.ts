import type { Props } from '../../values/value';

/** Makes the value of one kind of PropType, from the prop's name and the argument of, say, `oneOf`. */
// oxlint-disable-next-line typescript/no-explicit-any -- Each kind has its own argument, which the caller knows.
export type PropGenerator = (propName: string, argument: any) => unknown;

export interface GeneratePropsOptions {
  /** Whether required props are set. Default: true. */
  required?: boolean;
  /** Whether optional props are set. Default: false. */
  optional?: boolean;
  /** Your own values, by the name of the PropType: `{ func: () => jest.fn() }`. */
  generators?: Record<string, PropGenerator>;
  /** Values of your own for single props, such as one whose class cannot be built. */
  props?: Props;
}
