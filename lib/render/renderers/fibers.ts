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
export const SUSPENSE = 13;
const HOST_ROOT = 3;
const PROFILE_MODE = 2;

/** The root above an instance of a class component. Server renderers have none. */
export function rootAbove(instance: object): FiberRoot | undefined {
  let fiber = (instance as { _reactInternals?: Fiber })._reactInternals;
  while (fiber?.return) fiber = fiber.return;
  return fiber?.tag === HOST_ROOT ? (fiber.stateNode as FiberRoot) : undefined;
}

/** React 19 logs the changed props of each profiled component, which is slow, and on odd values throws and jams it. */
export function stopProfilingBelow(instance: object): void {
  const fiber = (instance as { _reactInternals?: Fiber })._reactInternals;
  if (fiber) fiber.mode &= ~PROFILE_MODE;
}

export function someFiber(root: FiberRoot | undefined, test: (fiber: Fiber) => boolean): boolean {
  for (const fiber of fibersOf(root)) if (test(fiber)) return true;
  return false;
}

export function* fibersOf(root: FiberRoot | undefined): Generator<Fiber> {
  const pending = root ? [root.current] : [];
  for (let fiber = pending.pop(); fiber; fiber = pending.pop()) {
    yield fiber;
    if (fiber.sibling) pending.push(fiber.sibling);
    if (fiber.child) pending.push(fiber.child);
  }
}
