/** Changes the environment, and returns what changes it back. */
export type Patch = () => () => void;

/** Gives a property another value, made from the one that it has at that moment. */
export function replace<Original>(target: object, key: string, make: (original: Original) => unknown): Patch {
  let made: { original: Original; value: unknown } | undefined;
  return () => {
    const original = Reflect.get(target, key) as Original;
    if (!made || made.original !== original) made = { original, value: make(original) };
    return define(target, key, { value: made.value, writable: true })();
  };
}

export function define(target: object, key: string, descriptor: PropertyDescriptor): Patch {
  return () => {
    const before = Object.getOwnPropertyDescriptor(target, key);
    if (before?.writable && 'value' in descriptor) {
      Reflect.set(target, key, descriptor.value);
      return () => Reflect.set(target, key, before.value);
    }
    Reflect.defineProperty(target, key, { ...descriptor, configurable: true });
    return () => (before ? Reflect.defineProperty(target, key, before) : Reflect.deleteProperty(target, key));
  };
}

export function combine(patches: readonly Patch[]): Patch {
  return () => {
    const undos = patches.map((patch) => patch()).reverse();
    return () => undos.forEach((undo) => undo());
  };
}
