import { type Provider, withProps } from './provider';

const OPENERS = ['open', 'opened', 'isOpen', 'show', 'expanded', 'forceMount'];

/** The prop by which a parent selects a child, and the child's own name for it. */
const SELECTORS = [
  ['value', 'value'],
  ['activeKey', 'eventKey'],
  ['selectedKey', 'id'],
] as const;

/** The same providers with one of them open, or with the child inside it selected. `from` is the first that may change. */
export function* revealing(
  providers: readonly Provider[],
  mayChange: (provider: Provider) => boolean,
): Generator<Provider[]> {
  const parents = [...providers.entries()].filter(([, provider]) => mayChange(provider));
  const opened = function* (names: string[]): Generator<Provider[]> {
    for (const name of names) {
      for (const [index, parent] of parents)
        yield providers.with(
          index,
          withProps(parent, name, () => ({ [name]: true })),
        );
    }
  };
  yield* opened(OPENERS.slice(0, 1));
  const [first, root] = parents.at(-2) ?? parents.at(-1) ?? [];
  for (const [selector, key] of first === undefined ? [] : SELECTORS) {
    for (const asList of [false, true]) {
      // An item between the two, as in an accordion, gets the same key.
      yield providers.map((provider, index) => {
        if (index < (first ?? 0) || !mayChange(provider)) return provider;
        const [name, isList] = provider === root ? [selector, asList] : [key, false];
        const source = `(${key} ?? "a")`;
        return withProps(provider, `${name}={${isList ? `[${source}]` : source.slice(1, -1)}}`, (inner) => ({
          [name]: isList ? [inner[key] ?? 'a'] : (inner[key] ?? 'a'),
        }));
      });
    }
  }
  yield* opened(OPENERS.slice(1));
}
