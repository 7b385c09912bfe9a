import { replace } from '../../lib/render/environment/patch';

class Store {
  read() {
    return 'real';
  }
}

it.each([
  ['an object', new Store()],
  ['a proxy that refuses to delete', new Proxy(new Store(), { deleteProperty: () => false })],
])('undoes the patch of an inherited method on %s, however often it is made', (_, store) => {
  const patch = replace(store, 'read', (real: () => string) => () => `patched ${real()}`);
  for (let round = 0; round < 3; round++) {
    const undo = patch();
    expect(store.read()).toBe('patched real');
    undo();
    expect(store.read()).toBe('real');
  }
});
