import { globalObjects } from '../host';
import { type Patch, replace } from '../patch';

type Arguments = ConstructorParameters<typeof Request>;

/** Under jsdom the class is Node's, which refuses two things that a browser's takes: a path, and the page's own signal. */
function lenient(real: typeof Request): typeof Request {
  return new Proxy(real, {
    construct(target, [input, init]: Arguments, newTarget) {
      const make = (...args: Arguments): Request => Reflect.construct(target, args, newTarget) as Request;
      try {
        return make(input, init);
      } catch (error) {
        const isPath = typeof input === 'string' && !URL.canParse(input) && URL.canParse(input, location.href);
        const hasSignal = init?.signal instanceof AbortSignal;
        if (!isPath && !hasSignal) throw error;
        return make(isPath ? new URL(input, location.href).href : input, hasSignal ? { ...init, signal: null } : init);
      }
    },
  });
}

export function browserLikeRequests(): Patch[] {
  return globalObjects().map((target) => {
    const patch = replace(target, 'Request', lenient);
    // Under Jest the class is lent, and is gone again when a late callback of a sample runs.
    return () => (typeof target.Request === 'function' ? patch() : () => {});
  });
}
