import { currentSample } from '../environment/ownership';
import { replace, type Patch } from '../environment/patch';

type Method = (this: unknown, ...args: unknown[]) => unknown;

const LONGEST = 5_000_000;
/** Beyond this, JavaScript throws its own error. */
const LONGEST_POSSIBLE = 2 ** 32 - 1;

function refuseHuge(list: unknown): void {
  const sample = currentSample();
  const length = Number((list as ArrayLike<unknown> | null | undefined)?.length);
  if (!sample || !(length > LONGEST && length <= LONGEST_POSSIBLE)) return;
  sample.stop ??= 'memory';
  throw new RangeError(`fuzz-prop stopped an array of ${length} items from being filled.`);
}

/** A report ends the component's stack at the first frame of ours, so the one that we add is taken out again. */
function hideFrame(error: unknown): void {
  const { stack } = Object(error) as Error;
  if (typeof stack !== 'string') return;
  const lines = stack.split('\n');
  const ours = lines.findIndex((line) => line.includes(__filename));
  if (ours >= 0) Reflect.set(error as Error, 'stack', lines.toSpliced(ours, 1).join('\n'));
}

function guarded(listOf: (self: unknown, args: unknown[]) => unknown): (original: Method) => Method {
  return (original) =>
    function (...args) {
      refuseHuge(listOf(this, args));
      try {
        return original.apply(this, args);
      } catch (error) {
        hideFrame(error);
        throw error;
      }
    };
}

/** Nothing can interrupt `Array(n).fill()` or `Array.from({ length })`, so one call could use up all the memory. */
export function noHugeArrays(): Patch[] {
  return [
    replace(
      Array.prototype,
      'fill',
      guarded((self) => self),
    ),
    replace(
      Array,
      'from',
      guarded((_, [source]) => source),
    ),
  ];
}
