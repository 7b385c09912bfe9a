import { childSites, rootSite } from '../schema/fit/sites';
import { fits, INPUTS } from '../schema/fit/deviation';
import { asWritten } from '../schema/fit/as-written';
import type { Finding } from './result';
import { jsxOf, sourceOf } from '../values/print/source';
import { messageOf } from '../values/print/thrown';
import { buildProps } from '../values/build';
import { importsOf } from '../values/call';
import { describeValue } from '../values/describe';
import { isHookError } from '../values/hook-call';
import { rewrite } from '../values/tree';
import {
  entryOf,
  objectOf,
  primitive,
  withoutReservedKeys,
  type Entry,
  type ObjectValue,
  type Value,
} from '../values/value';
import { DATA_PREFIX, dataIn, FAILED, type Sources } from '../data/sample-data';
import type { Counterexample } from './counterexample';
import { locationOf } from '../render/errors/frames';
import type { SearchSettings } from '../search/settings';
import { mapPropSets, propSetsOf, type Sample } from '../search/sample';
import type { Space, Subject } from '../schema/space';

/** Nothing for a case that the options say to leave out. */
export function severityOf(found: Counterexample, settings: SearchSettings): Finding['severity'] | undefined {
  if (found.minimal.isAllowed) return undefined;
  if (isHookError(found.minimal.failure.error)) return 'warning';
  if (found.isExample || found.input === 'ordinary') return 'error';
  const treatment = settings[found.input];
  if (treatment === 'off') return undefined;
  return treatment === 'fail' && !found.isGuess ? 'error' : 'warning';
}

/** Real data lacks nested fields, whereas `tsc` would catch a wrong prop. */
function unlikelihoodOf({ input, error, props, data }: Finding): number {
  if (input !== 'invalid') return 0;
  const lacksValue = /\b(?:undefined|null)\b/.test(messageOf(error));
  const isNested =
    data !== undefined || Object.values(props).some((value) => typeof value === 'object' && value !== null);
  return Number(!lacksValue) + 2 * Number(!isNested);
}

/** Errors first, then the likeliest in real data, then those that need least: no events, no update, the shortest JSX. */
export function compareFindings(a: Finding, b: Finding): number {
  const ranks = (finding: Finding): number[] => [
    INPUTS.indexOf(finding.input),
    Number(finding.severity === 'warning'),
    unlikelihoodOf(finding),
    finding.steps?.length ?? 0,
    Number(finding.update !== undefined),
    finding.jsx.length,
  ];
  const other = ranks(b);
  return ranks(a).reduce((order, rank, index) => order || rank - (other[index] ?? 0), 0);
}

/** The `props` option gives its fixed values to examples too, and they may be ones that cannot be written out. */
const isFixed = ([, value]: Entry): boolean => value.kind === 'given' && value.recipe !== undefined && !value.shrinks;

/** An enum or a brand may not be exported, and the test has to compile wherever it is pasted. */
function portable(value: Value): Value {
  if (value.kind !== 'primitive' || !value.source) return value;
  const cast = `${sourceOf(primitive(value.value))} as never`;
  return { ...value, source: /^[\w$.]+$/.test(value.source) ? `${cast} /* ${value.source} */` : cast };
}

function regressionOf(name: string, sample: Sample, data: ObjectValue | undefined): string {
  const own = (set: ObjectValue): ObjectValue =>
    rewrite(objectOf(set.entries.filter((entry) => !isFixed(entry))), portable);
  const { props, update, steps } = mapPropSets(sample, own);
  if (!update && !steps && !data) return `fuzzProp(${name}, { examples: [${sourceOf(props)}] })`;
  const parts = Object.entries({ props, update, steps: steps && describeValue(steps), data: data && own(data) });
  const scenario = sourceOf(objectOf(parts.filter(([, part]) => part) as Entry[]));
  return `fuzzProp(${name}, { ${data ? 'data: true, ' : ''}scenarios: [${scenario}] })`;
}

/** The data that a scenario needs, and a line for each source that is known to matter. */
function dataOf(
  space: Space,
  root: ObjectValue,
  sources: Sources,
  dependsOn: string[] | undefined,
): { data?: ObjectValue; lines: string[] } {
  const sites = childSites(space, rootSite(space, root)).filter(({ key = '' }) => key.startsWith(DATA_PREFIX));
  const wrong = sites.filter(({ schema, value }) => !fits(space, schema, value));
  const causes = dependsOn ? sites.filter(({ key = '' }) => dependsOn.includes(key)) : wrong.length > 0 ? wrong : sites;
  // A reply that may as well be pending is left out.
  const kept = root.entries.filter(
    ([key]) => dependsOn?.includes(key) !== false || sources.get(key.slice(1))?.kind !== 'reply',
  );
  const data = objectOf(dataIn(sources, objectOf(kept)));
  const lines = causes.map(({ key = '' }) => {
    const label = key.slice(DATA_PREFIX.length);
    const value = entryOf(data, label);
    return `${label} ${!value ? 'pending' : value === FAILED ? 'fails' : `→ ${sourceOf(value)}`}`;
  });
  return { data: data.entries.length + lines.length > 0 ? data : undefined, lines };
}

export function findingOf(
  { name, space }: Subject,
  found: Counterexample,
  severity: Finding['severity'],
  sources: Sources = new Map(),
): Finding {
  const { phase, error } = found.minimal.failure;
  const whole = mapPropSets(found.minimal.sample, (props) => asWritten(space, props));
  const sample = mapPropSets(whole, (props) => withoutReservedKeys(props) as ObjectValue);
  const { props, update, steps } = sample;
  const { data, lines } = dataOf(space, whole.props, sources, found.dependsOn);
  const imports = importsOf(propSetsOf(found.minimal.sample));
  const finding: Finding = {
    props: buildProps(props),
    update: update && buildProps(update),
    steps,
    data: data && buildProps(data),
    jsx: jsxOf(name, props),
    updateJsx: update && jsxOf(name, update),
    dataLines: lines.length > 0 ? lines : undefined,
    regression: regressionOf(name, sample, data),
    imports: imports.length > 0 ? imports : undefined,
    input: found.input,
    severity,
    phase,
    error,
    location: locationOf(error),
    dependsOn: found.dependsOn?.filter((key) => !key.startsWith(DATA_PREFIX)),
    unshrunk: found.unshrunk,
    saved: found.isSaved,
  };
  const isSet = ([key, value]: [string, unknown]): boolean => value !== undefined || key === 'error';
  return Object.fromEntries(Object.entries(finding).filter(isSet)) as unknown as Finding;
}
