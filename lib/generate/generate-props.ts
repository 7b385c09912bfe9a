import { callOrigin } from '../read/typescript/index';
import type { Props } from '../values/value';
import type * as Conventional from './conventional-props';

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

/**
 * One tame prop set, the same on every call: a string is the prop's name, a number is 1, a boolean is true and a union
 * is its first member. It takes a component, `{ propTypes }`, an object of validators or a single validator.
 *
 * @example
 * render(<PriceList {...generateProps(PriceList, { optional: true })} />);
 */
export function generateProps<ComponentProps = Props>(
  subject: ((props: ComponentProps) => unknown) | (new (props: ComponentProps) => unknown),
  options?: GeneratePropsOptions,
): ComponentProps;
export function generateProps<Result = Props>(subject: object, options?: GeneratePropsOptions): Result;
export function generateProps(subject: unknown, options?: GeneratePropsOptions): unknown {
  // Loaded late, since it brings the reader of PropTypes with it.
  const { conventionalProps } = require('./conventional-props') as typeof Conventional;
  return conventionalProps(subject, options ?? {}, callOrigin('generateProps', generateProps));
}

/**
 * Does nothing. It lets a set-up file written for react-generate-props keep working.
 *
 * @example
 * init();
 */
export function init(): void {}

generateProps.init = init;
