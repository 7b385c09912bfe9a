// Looked up once, since reading a global is slow in Jest's sandbox.
const { get, set, defineProperty, deleteProperty, getOwnPropertyDescriptor } = Reflect;

/** Changes the environment, and returns what changes it back. */
export type Patch = () => () => void;

/** Gives a property another value, made from the one that it has at that moment. */
export function replace<Original>(target: object, key: string, make: (original: Original) => unknown): Patch {
  let made: { original: Original; patch: Patch } | undefined;
  return () => {
    const original = get(target, key) as Original;
    if (!made || made.original !== original) {
      made = { original, patch: define(target, key, { value: make(original), writable: true }) };
    }
    return made.patch();
  };
}

export function define(target: object, key: string, descriptor: PropertyDescriptor): Patch {
  return () => {
    const before = getOwnPropertyDescriptor(target, key);
    if (before?.writable && 'value' in descriptor) {
      set(target, key, descriptor.value);
      return () => set(target, key, before.value);
    }
    const inherited = before || !('value' in descriptor) ? undefined : { value: get(target, key) as unknown };
    defineProperty(target, key, { ...descriptor, configurable: true });
    return () => {
      // Someone has put a value of their own there since, such as a polyfill that a render imported.
      if (!before && 'value' in descriptor && get(target, key) !== descriptor.value) return;
      if (before) defineProperty(target, key, before);
      // A proxy may refuse, and patches would then pile up.
      else if (!deleteProperty(target, key) && inherited) defineProperty(target, key, { ...descriptor, ...inherited });
    };
  };
}

export function combine(patches: readonly Patch[]): Patch {
  return () => {
    const undos = patches.map((patch) => patch()).reverse();
    return () => undos.forEach((undo) => undo());
  };
}

/** For patches that are harmless to other tests, and slow to apply: it stays in force from its first use until `release`. */
export function held(patch: Patch): { patch: Patch; release: () => void } {
  let undo: (() => void) | undefined;
  let released = false;
  return {
    patch() {
      if (released) return patch();
      undo ??= patch();
      return () => {};
    },
    release() {
      released = true;
      undo?.();
    },
  };
}
