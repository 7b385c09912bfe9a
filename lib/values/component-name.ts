interface Wrapped {
  displayName?: unknown;
  name?: unknown;
  render?: unknown;
  type?: unknown;
}

/** The name that a component gives itself, through `memo` and `forwardRef`. */
export function ownNameOf(component: unknown): string | undefined {
  if (component === null || (typeof component !== 'function' && typeof component !== 'object')) return undefined;
  const { displayName, name, render, type } = component as Wrapped;
  const own = [displayName, name].find((it) => typeof it === 'string' && it !== '');
  return (own as string | undefined) ?? ownNameOf(render ?? type);
}

/** The first of these names that can be a JSX tag. `withTheme(Button)` counts as `Button`. */
export function tagNameFrom(...names: (string | undefined)[]): string {
  const tags = names.map((name) => name?.replace(/^.*\(|\)+$/g, ''));
  return (
    tags.find((tag) => tag && /^(\p{Lu}|[\p{ID_Start}_$][\p{ID_Continue}$]*\.)[\p{ID_Continue}$.]*$/u.test(tag)) ??
    'Component'
  );
}
