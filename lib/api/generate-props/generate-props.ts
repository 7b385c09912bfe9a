import { callOrigin } from '../../read/typescript/index';
import type { Props } from '../../values/value';
import type * as Conventional from './conventional-props';
import type { GeneratePropsOptions } from './options';

/**
 * One plain prop set, the same on every call: a string is the prop's name, a number is 1, a boolean is true and a union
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
