/** The few fields of React's tree that have stayed the same since React 16. */
export interface Fiber {
  tag: number;
  mode: number;
  type: unknown;
  elementType: unknown;
  child: Fiber | null;
  sibling: Fiber | null;
  return: Fiber | null;
  stateNode: unknown;
  memoizedState: unknown;
  memoizedProps: unknown;
}

export interface FiberRoot {
  current: Fiber;
}

export const HOST_ELEMENT = 5;
export const HOST_TEXT = 6;
const SUSPENSE = 13;
const HOST_ROOT = 3;
const OFFSCREEN = 22;
const PROFILE_MODE = 2;

/** The fiber of an instance of a class component. Server renderers have none. */
export function fiberOf(instance: object): Fiber | undefined {
  return (instance as { _reactInternals?: Fiber })._reactInternals;
}

export function rootAbove(instance: object): FiberRoot | undefined {
  let fiber = fiberOf(instance);
  while (fiber?.return) fiber = fiber.return;
  return fiber?.tag === HOST_ROOT ? (fiber.stateNode as FiberRoot) : undefined;
}

export function showsFallback({ tag, memoizedState }: Fiber): boolean {
  return tag === SUSPENSE && memoizedState !== null;
}

/** Content behind a fallback, or in a hidden `<Activity>`. */
export function isHidden({ tag, memoizedState }: Fiber): boolean {
  return tag === OFFSCREEN && memoizedState !== null;
}

/** React 19 logs the changed props of each profiled component, which is slow, and on odd values throws and jams it. */
export function stopProfilingBelow(instance: object): void {
  const fiber = fiberOf(instance);
  if (fiber) fiber.mode &= ~PROFILE_MODE;
}

export function findFiber(parent: Fiber | undefined, test: (fiber: Fiber) => boolean): Fiber | undefined {
  for (const fiber of fibersBelow(parent)) if (test(fiber)) return fiber;
  return undefined;
}

/** Leaves out what is hidden. */
export function* fibersBelow(parent: Fiber | undefined): Generator<Fiber> {
  const pending = parent?.child ? [parent.child] : [];
  for (let fiber = pending.pop(); fiber; fiber = pending.pop()) {
    yield fiber;
    if (fiber.sibling) pending.push(fiber.sibling);
    if (fiber.child && !isHidden(fiber)) pending.push(fiber.child);
  }
}

/** What tells a component from others in any process, through `memo` and `forwardRef`. Nothing for a tag or a provider. */
export function labelOf(type: unknown): string | undefined {
  if (typeof type === 'function')
    return (type as { displayName?: string }).displayName || type.name || `#${String(type).length}`;
  if (typeof type !== 'object' || !type) return undefined;
  const wrapper = type as { type?: unknown; render?: unknown };
  return labelOf(wrapper.type ?? wrapper.render);
}
