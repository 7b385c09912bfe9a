import { INVALID_DATE, isNullish, ITEM, type Need, numberOf, textOf } from '../../read/typescript/callers/need';
import type { Sought } from '../../read/typescript/callers/protocol';
import type { Source } from '../../schema/schema';
import { parseStack } from '../../values/stack';
import { inFlatLayout } from '../../values/package-name';

/** What is needed of a finding to judge it. */
export interface Crash {
  needs: Need[];
  error: { name: string; message: string; stack: string };
  /** Where the component's types came from. */
  source: Source;
}

/** Why data is trusted not to hold a value that its type allows. */
export type Rarity = 'number' | 'date' | 'format' | 'id' | 'null-item' | 'unknown' | 'refusal';

export interface Judged extends Sought {
  rarity?: Rarity;
}

export const FORMAT_ERROR: RegExp =
  /invalid (?:time|date|currency|url|base url|language|locale|unit)|incorrect locale|is not a finite number|not finite/i;
const FORMAT_NAME =
  /(?:^|[a-z_])(?:[dD]ate|[tT]ime(?:stamp|[zZ]one)?|[lL]ocale|[cC]urrency|[uU]r[li]|UR[LI]|[hH]ref)$|[a-z](?:At|_at)$/;
const ID_NAME = /^(?:id|key|slug|uuid)$|[a-z](?:Id|ID|_id)$/;
/** What the engine says when code trips, as opposed to what a library says when it checks. */
const ACCIDENT =
  /^Cannot (?:read|set|destructure|convert|use)|is not (?:a function|iterable|defined|a constructor)|^Maximum call|^Invalid (?:array|string) length|^Invalid regular expression|^URI malformed|^Reduce of empty/;
const REACT = /node_modules[\\/](?:react|react-dom|scheduler|jsdom|happy-dom|fuzz-prop)[\\/]/;

/** Whether a package threw an error of its own about what it was given. */
function isRefusal({ message, stack }: Crash['error']): boolean {
  // A package's `Children.only` is its own check, though React throws.
  const isDelegated = message.startsWith('React.Children.only');
  const thrower = parseStack(stack).find(({ file }) => !isDelegated || !REACT.test(inFlatLayout(file)));
  return (
    thrower !== undefined &&
    /(?:^|[\\/])node_modules[\\/]/.test(thrower.file) &&
    !REACT.test(inFlatLayout(thrower.file)) &&
    !ACCIDENT.test(message)
  );
}

function isOdd(value: string): boolean {
  const number = numberOf(value);
  return number !== undefined && !(Number.isInteger(number) && number >= 0);
}

/** A balance may be negative and a price fractional. A count may not, and it is what lengths and indexes are made of. */
const QUANTITY =
  /price|amount|balance|cost|rating|score|average|percent|ratio|rate$|delta|change|temperature|lat(?:itude)?$|lng|longitude/i;

function rarityOf({ path, values, unknown }: Need, { error, source, needs }: Crash): Rarity | undefined {
  const all = (test: (value: string) => boolean): boolean => values.length > 0 && values.every(test);
  const name = path.findLast((key) => /^\w/.test(key)) ?? '';
  if (unknown) return 'unknown';
  if (all(isOdd) && (all((value) => value === 'NaN') || !QUANTITY.test(name))) return 'number';
  if (all((value) => value === INVALID_DATE)) return 'date';
  const isText = (value: string): boolean => textOf(value) !== undefined;
  if (
    all((value) => isText(value) || isOdd(value) || value === INVALID_DATE) &&
    (FORMAT_ERROR.test(error.message) || FORMAT_NAME.test(name))
  )
    return 'format';
  if (all((value) => value === '""') && ID_NAME.test(name)) return 'id';
  // `arrayOf(shape(…))` allows `null` only because nobody writes `isRequired` on the items.
  if (source === 'prop-types' && path.at(-1) === ITEM && all(isNullish)) return 'null-item';
  // If a flag alone brings it on, what is refused is the component's own doing.
  const isByFlag = needs.every((need) => need.values.every((value) => value === 'true'));
  const refusesEmptyText = error.name === 'Error' && /\bempty string\b/.test(error.message) && values.includes('""');
  return (isRefusal(error) || refusesEmptyText) && !isByFlag && !values.some(isNullish) ? 'refusal' : undefined;
}

/** The needs of a crash, each marked if real data is not expected to meet it. */
export function soughtFor(crash: Crash): Judged[] {
  return crash.needs.map((need) => {
    const rarity = rarityOf(need, crash);
    return rarity ? { ...need, rarity, strict: true } : need;
  });
}

/** A need that the component never names, where the crash is in the package that it hands its props to. */
export function handedOn(needs: readonly Need[], { stack }: Crash['error'], source: string): Need | undefined {
  const frames = parseStack(stack).filter(({ file }) => /[\\/]/.test(file) && !file.startsWith('node:'));
  if (!frames.every(({ file }) => /(?:^|[\\/])node_modules[\\/]/.test(file))) return undefined;
  // Not the `type` of `type Props` or `import type {`.
  const words = new Set(source.match(/[\w$]+(?![\w$]| [\w{])/g));
  return needs.find(({ path, values }) => {
    const name = path.findLast((key) => /^\w/.test(key));
    return name !== undefined && !words.has(name) && !values.some(isNullish);
  });
}
