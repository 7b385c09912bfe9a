import { INPUTS } from '../schema/fit/deviation';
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
import type { Subject } from '../schema/space';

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
  const read = [...sources.keys()].filter((label) => entryOf(whole.props, DATA_PREFIX + label) || !found.dependsOn);
  const data = read.length > 0 ? objectOf(dataIn(sources, whole.props)) : undefined;
  const lines = read.flatMap((label) => {
    const value = data && entryOf(data, label);
    if (found.dependsOn?.includes(DATA_PREFIX + label) === false) return [];
    if (value) return `${label} ${value === FAILED ? 'fails' : `→ ${sourceOf(value)}`}`;
    return entryOf(whole.props, DATA_PREFIX + label) ? `${label} pending` : [];
  });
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
