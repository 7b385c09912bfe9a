import type { Rarity } from '../../judge/evidence';
import {
  INVALID_DATE,
  isNullish,
  ITEM,
  lengthOf,
  type Need,
  numberOf,
  textOf,
} from '../../read/typescript/callers/need';
import type { NeedQuery } from '../../read/typescript/callers/protocol';
import type { JsonError, JsonFinding } from '../../report/json';
import { isOddNumber } from '../../schema/kinds/numbers';
import type { TypesFrom } from '../../schema/schema';
import { parseStack } from '../../platform/stack';

/** Why data is trusted not to hold a value that its type allows. */
export type Trust = Rarity | 'null-item' | 'unknown' | 'refusal' | 'content';

export interface TrustedNeed extends NeedQuery {
  trust?: Trust;
}

function isOdd(value: string): boolean {
  const number = numberOf(value);
  return number !== undefined && isOddNumber(number);
}

function trustIn({ path, values, unknown, malformed }: Need, source: TypesFrom): Trust | undefined {
  const all = (test: (value: string) => boolean): boolean => values.length > 0 && values.every(test);
  if (unknown) return 'unknown';
  if (all(isOdd)) return 'number';
  if (all((value) => value === INVALID_DATE)) return 'date';
  if (malformed && all((value) => textOf(value) !== undefined || isOdd(value) || value === INVALID_DATE))
    return 'format';
  // `arrayOf(shape(…))` allows `null` only because nobody writes `isRequired` on the items.
  return source === 'prop-types' && path.at(-1) === ITEM && all(isNullish) ? 'null-item' : undefined;
}

function isInPackage({ stack }: JsonError): boolean {
  const frames = parseStack(stack).filter(({ file }) => /[\\/]/.test(file) && !file.startsWith('node:'));
  return frames.every(({ file }) => /(?:^|[\\/])node_modules[\\/]/.test(file));
}

/** The needs of a crash, each marked if real data is not expected to meet it. `source` is where the types came from. */
export function queriesFor({ needs = [], evidence, error }: JsonFinding, source: TypesFrom): TrustedNeed[] {
  const { refusal } = evidence ?? {};
  // If a flag alone or a word that the code knows brings it on, what a package refuses is the component's own doing.
  const isByFlag = needs.every((need) => need.values.every((value) => value === 'true'));
  const isRefused = ({ values, named }: Need): boolean =>
    refusal?.by === 'package'
      ? !isByFlag && !named && !values.some(isNullish)
      : refusal !== undefined && !refusal.unhandled;
  // `ReactNode` does not say that a package's select takes only its options.
  const isContent = ({ path, values }: Need): boolean =>
    path.join() === 'children' && values.includes('"a"') && !values.some(isNullish) && isInPackage(error);
  return needs.map((need) => {
    const trust = trustIn(need, source) ?? (isRefused(need) ? 'refusal' : isContent(need) ? 'content' : undefined);
    // A list crashes for the text in it, and a caller's list of elements is no such list.
    const values = need.values.filter((it) => trust !== 'content' || lengthOf(it) === undefined);
    return trust ? { ...need, values, trust, strict: true } : need;
  });
}

/** A need that the component never names, where the crash is in the package that it hands its props to. */
export function handedOn(needs: readonly Need[], error: JsonError, source: string): Need | undefined {
  if (!isInPackage(error)) return undefined;
  // Not the `type` of `type Props` or `import type {`.
  const words = new Set(source.match(/[\w$]+(?![\w$]| [\w{])/g));
  return needs.find(({ path, values }) => {
    const name = path.findLast((key) => /^\w/.test(key));
    return name !== undefined && !words.has(name) && !values.some(isNullish);
  });
}
