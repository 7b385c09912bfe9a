import { INVALID_DATE, isNullish, lengthOf, pathText, PRESENT } from '../../read/typescript/callers/need';
import type { Answer, Line } from '../../read/typescript/callers/protocol';
import type { TrustedNeed, Trust } from './trust';

type AnswerOf<Verdict> = Extract<Answer, { verdict: Verdict }>;
/** As `file:line`. */
export type PlaceText = (place: Line) => string;

const MAX_VALUE = 24;

function nameOf(need: TrustedNeed | undefined): string {
  return need ? `\`${pathText(need.path)}\`` : 'the props';
}

function valueText({ values: [value = PRESENT] }: TrustedNeed): string {
  const length = lengthOf(value);
  if (length !== undefined) return length === 0 ? 'an empty list' : `a list of ${length}`;
  if (value === INVALID_DATE) return 'an invalid date';
  return value === PRESENT || value.length > MAX_VALUE ? 'such a value' : value;
}

const TRUSTS: Record<Trust, (name: string, value: string) => string> = {
  number: (name, value) => `it needs ${value} for ${name}, which no caller computes or parses`,
  date: (name) => `it needs an invalid date for ${name}, which no caller parses`,
  format: (name) => `it needs malformed text for ${name}, which no user types`,
  'null-item': (name) => `it needs a missing item in ${name.replace('[]`', '`')}, which no caller puts there`,
  unknown: (name) => `${name} is typed as unknown, and no caller is seen to pass what the code does not expect`,
  content: (name) => `a package takes only certain elements as ${name}, and no caller is seen to pass text`,
  refusal: (name) => `this ${name} is refused on purpose, and no caller is seen to pass it`,
};

/** Why no caller can cause a crash, as a clause that ends in a place. */
export function whyLatent({ obstacle, sites }: AnswerOf<'ruled-out'>, needs: TrustedNeed[], at: PlaceText): string {
  const need = needs[obstacle.need ?? 0];
  const name = nameOf(need);
  const value = need ? valueText(need) : '';
  const every = sites === 1 ? 'its only caller' : 'every caller';
  const isAbsence = need !== undefined && isNullish(need.values[0] ?? '');
  const text = `\`${obstacle.text}\``;
  // With several callers, the place is one example.
  const never = sites === 1 ? '' : `no caller passes ${value} for ${name}: `;
  const clauses = {
    unused: `nothing uses ${obstacle.text}, which is part of a vendored UI kit`,
    trusted: TRUSTS[need?.trust ?? 'unknown'](name, value),
    guard: never ? `${never}one checks ${text} first` : `${every} checks ${text} before it passes ${name}`,
    default: never ? `${never}one falls back on ${text}` : `${every} falls back on ${text} for ${name}`,
    type: never
      ? `${never}the type of ${text} rules it out`
      : `${every} has a type for ${name} that rules out ${value}`,
    'other-constant': `${every} passes a constant for ${name} that is not known to crash`,
    different: isAbsence ? `${every} passes a value for ${name}` : `no caller passes ${value} for ${name}`,
    'not-passed': `no caller passes ${name}`,
  };
  const isInjected = obstacle.kind === 'trusted' && !need?.trust;
  return `${isInjected ? `${text} supplies ${name}` : clauses[obstacle.kind]} (${at(obstacle)})`;
}

/** Who can cause a crash, as a clause that ends in a place. */
export function whoSends({ site, supply }: AnswerOf<'sends'>, needs: TrustedNeed[], at: PlaceText): string {
  const need = needs[supply.need ?? 0];
  const name = nameOf(need);
  const text = `\`${supply.text}\``;
  const unknown = {
    'no-caller': `nothing in the project renders ${supply.text}, so its callers are unknown`,
    published: `the package exports ${supply.text}, so its callers are unknown`,
    'passed-on': `${supply.text} is passed on as a value, so its callers are unknown`,
  };
  const isUnknown = supply.kind in unknown;
  const why = unknown[supply.kind as keyof typeof unknown];
  if (!site || (supply.kind === 'passed-on' && at(site) === at(supply)))
    return `${why ?? unknown['no-caller']} (${at(supply)})`;
  const caller = site.caller ?? 'a caller';
  if (!need) return `${caller} renders it (${at(site)})`;
  if (isUnknown) return `${caller} hands down ${name}, and ${why} (${at(site)})`;
  const there = at(site) === at(supply) ? '' : ` at ${at(supply)}`;
  const origin = {
    omitted: there ? `hands down ${name}, which is left out${there}` : `leaves out ${name}`,
    constant: `passes ${name} as ${text}${there}`,
    data: `passes ${name} from ${text}${there}`,
    computed: `passes ${name} as computed by ${text}${there}`,
    user: `passes ${name} from a user's input, ${text}${there}`,
  };
  return `${caller} ${origin[supply.kind as keyof typeof origin]} (${at(site)})`;
}
