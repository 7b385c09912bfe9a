import { compareRanks } from '../values/ranks';
import type { JsonFinding, JsonResult } from './json';
import type { InputKind } from '../judge/evidence';
import { isInProject, causeOf } from '../judge/same-failure';

export const INPUT_RANK: Record<InputKind, number> = { ordinary: 0, extreme: 1, invalid: 2 };

export interface Sighting {
  result: JsonResult;
  finding: JsonFinding;
}

/** One cause, shown by the component that is nearest to it. */
export interface Crash extends Sighting {
  /** The other components that fail at the same place. */
  alsoFrom: JsonResult[];
}

function compare(a: Sighting, b: Sighting): number {
  const ranks = ({ result, finding }: Sighting): number[] => [
    Number(finding.change !== 'new'),
    INPUT_RANK[finding.input],
    Number(finding.location?.file !== result.file),
    Number(finding.location?.name !== result.component),
    finding.jsx.length,
  ];
  return compareRanks(ranks(a), ranks(b));
}

/** The findings that `isWanted`, one for each cause, most ordinary first. By default, those that fail. */
export function crashesOf(
  results: readonly JsonResult[],
  isWanted = ({ severity }: JsonFinding): boolean => severity === 'error',
): Crash[] {
  const byCause = new Map<string, Sighting[]>();
  results
    .filter(({ status, change }) => status !== 'needs-setup' && change !== 'old')
    .flatMap((result) => result.findings.filter(isWanted).map((finding) => ({ result, finding })))
    .forEach((sighting, index) => {
      const cause = isInProject(sighting.finding) ? causeOf(sighting.finding) : String(index);
      byCause.set(cause, [...(byCause.get(cause) ?? []), sighting]);
    });
  return [...byCause.values()]
    .map((sightings): Crash => {
      const [nearest, ...others] = sightings.sort(compare) as [Sighting, ...Sighting[]];
      const alsoFrom = new Set(others.map(({ result }) => result));
      alsoFrom.delete(nearest.result);
      return { ...nearest, alsoFrom: [...alsoFrom] };
    })
    .sort((a, b) => INPUT_RANK[a.finding.input] - INPUT_RANK[b.finding.input]);
}

/** The base has it too, so it is only counted. Wrong types have a count of their own. */
export const isOld = ({ change, severity, input }: JsonFinding): boolean =>
  change === 'old' && severity === 'warning' && input !== 'invalid';

export const isLatent = ({ latent, severity, rule, change }: JsonFinding): boolean =>
  latent !== undefined && severity === 'warning' && rule !== 'refusal' && change !== 'old';

const MAX_NAMES = 6;

export function alsoFromLine({ alsoFrom }: Crash): string[] {
  const names = alsoFrom.slice(0, MAX_NAMES).map(({ component, file }) => `${component} (${file})`);
  const more = alsoFrom.length - names.length;
  return names.length > 0 ? [`Also reached from ${names.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`] : [];
}
