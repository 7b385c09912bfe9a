// Vitest's `window` is Node's global object with the DOM's names copied onto it, and jsdom refuses it as an event's `view`.
import { hasDom } from '../host';
import { replace, type Patch } from '../patch';
import type { Method } from './catalogue';

const CLASSES = ['UI', 'Mouse', 'Pointer', 'Wheel', 'Keyboard', 'Focus', 'Input', 'Touch'];

/** Past the `defaultView` that the runner has put on the document itself. */
export function realWindow(): Window {
  return (Reflect.get(Object.getPrototypeOf(document), 'defaultView', document) as Window | null) ?? window;
}

/** Lets a handler write `new MouseEvent('click', { view: window })`, or the older `initMouseEvent`. */
export function eventViews(): Patch[] {
  if (!hasDom() || realWindow() === window) return [];
  const view = realWindow();
  const construct: ProxyHandler<Method>['construct'] = (target, args, newTarget) => {
    const init = Object(args[1]) as UIEventInit;
    const real =
      init.view === window && new Proxy({}, { get: (_, key) => (key === 'view' ? view : Reflect.get(init, key)) });
    return Reflect.construct(target, real ? [args[0], real] : args, newTarget) as object;
  };
  const initializer = (original: Method): Method =>
    function (...args) {
      return original.apply(
        this,
        args.map((it) => (it === window ? view : it)),
      );
    };
  return CLASSES.flatMap((kind) => {
    const { prototype } = Object(Reflect.get(window, `${kind}Event`)) as { prototype?: object };
    if (!prototype) return [];
    return [
      replace(window, `${kind}Event`, (original: Method) => new Proxy(original, { construct })),
      ...(`init${kind}Event` in prototype ? [replace(prototype, `init${kind}Event`, initializer)] : []),
    ];
  });
}
