import { callSites, pathOf } from '../../platform/stack';

// oxlint-disable-next-line typescript/no-explicit-any -- Node's functions each take many forms of arguments.
export type Arguments = any[];
type Handler = (proceed: (...args: Arguments) => unknown, args: Arguments, self: object) => unknown;

/** For good. A proxy keeps what hangs on the function, such as its form for `promisify`. */
export function intercept(target: object, name: string, handle: Handler): void {
  const real: unknown = Reflect.get(target, name);
  if (typeof real !== 'function') return;
  const apply = (_: unknown, self: object, args: Arguments): unknown =>
    handle((...given) => Reflect.apply(real, self, given), args, self);
  Reflect.set(target, name, new Proxy(real, { apply }));
}

/** The files of the code that is calling, innermost first, without Node's and the seal's own. */
export function callers(depth: number): string[] {
  return callSites(depth, callSites)
    .map((site) => pathOf(site.getFileName() ?? ''))
    .filter((file) => /[\\/]/.test(file) && !file.startsWith('node:') && file !== __filename);
}
