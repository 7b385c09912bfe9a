export type Owner = { name: string } | null;

/** Throws unless Next gave what is expected. */
export function same(actual: unknown, expected: unknown): string {
  const [a, b] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (a !== b) throw new TypeError(`${a} is not ${b}`);
  return a;
}

/** The planted crash, which only a true condition reaches. */
export function crashIf(condition: boolean): string {
  const owner = (condition ? null : { name: 'Ada' }) as Owner;
  return owner!.name;
}
