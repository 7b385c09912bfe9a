import { INPUTS } from '../schema/fit/deviation';
import { asWritten } from '../schema/fit/as-written';
import type { Finding } from './result';
import { jsxOf, sourceOf } from '../values/print/source';
import { buildProps } from '../values/build';
import { describeValue } from '../values/describe';
import { objectOf, type Entry, type ObjectValue } from '../values/value';
import type { Counterexample } from './counterexample';
import { locationOf } from '../render/errors/frames';
import type { SearchSettings } from '../search/settings';
import { mapPropSets, type Sample } from '../search/sample';
import type { Subject } from '../schema/space';

/** Nothing for a case that the options say to leave out. */
export function severityOf(found: Counterexample, settings: SearchSettings): Finding['severity'] | undefined {
  if (found.minimal.isAllowed) return undefined;
  if (found.isExample || found.input === 'ordinary') return 'error';
  const treatment = settings[found.input];
  if (treatment === 'off') return undefined;
  return treatment === 'fail' && !found.isGuess ? 'error' : 'warning';
}

/** Errors first, then the most ordinary, then those that need least: no events, no update, the shortest JSX. */
export function compareFindings(a: Finding, b: Finding): number {
  const ranks = ({ input, severity, steps, update, jsx }: Finding): number[] => [
    INPUTS.indexOf(input),
    Number(severity === 'warning'),
    steps?.length ?? 0,
    Number(update !== undefined),
    jsx.length,
  ];
  const other = ranks(b);
  return ranks(a).reduce((order, rank, index) => order || rank - (other[index] ?? 0), 0);
}

function regressionOf(name: string, sample: Sample): string {
  // The `props` option gives its fixed values to examples too, and they may be ones that cannot be written out.
  const isFixed = ([, value]: Entry): boolean => value.kind === 'given' && value.recipe !== undefined && !value.shrinks;
  const own = (set: ObjectValue): ObjectValue => objectOf(set.entries.filter((entry) => !isFixed(entry)));
  const { props, update, steps } = mapPropSets(sample, own);
  if (!update && !steps) return `fuzzProp(${name}, { examples: [${sourceOf(props)}] })`;
  const parts = Object.entries({ props, update, steps: steps && describeValue(steps) }).filter(([, part]) => part);
  return `fuzzProp(${name}, { scenarios: [${sourceOf(objectOf(parts as Entry[]))}] })`;
}

export function findingOf({ name, space }: Subject, found: Counterexample, severity: Finding['severity']): Finding {
  const { phase, error } = found.minimal.failure;
  const sample = mapPropSets(found.minimal.sample, (props) => asWritten(space, props));
  const { props, update, steps } = sample;
  const finding: Finding = {
    props: buildProps(props),
    update: update && buildProps(update),
    steps,
    jsx: jsxOf(name, props),
    updateJsx: update && jsxOf(name, update),
    regression: regressionOf(name, sample),
    input: found.input,
    severity,
    phase,
    error,
    location: locationOf(error),
    dependsOn: found.dependsOn,
    unshrunk: found.unshrunk,
    saved: found.isSaved,
  };
  const isSet = ([key, value]: [string, unknown]): boolean => value !== undefined || key === 'error';
  return Object.fromEntries(Object.entries(finding).filter(isSet)) as unknown as Finding;
}
