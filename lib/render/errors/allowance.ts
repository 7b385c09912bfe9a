import { types } from 'node:util';
import { messageOf, nameOf } from '../../values/print/thrown';

export type Allowance = string | RegExp | (abstract new (...args: never[]) => unknown);

export function isAllowed(error: unknown, allowances: readonly Allowance[]): boolean {
  return allowances.some((allowance) => {
    if (typeof allowance === 'string') return messageOf(error).includes(allowance);
    if (types.isRegExp(allowance)) return messageOf(error).search(allowance) >= 0;
    // Node's own errors are of another realm than the classes that a Jest test sees.
    return error instanceof allowance || (allowance.name in globalThis && nameOf(error) === allowance.name);
  });
}
