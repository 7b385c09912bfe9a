import { childSites, rootSite } from '../schema/fit/sites';
import { fits, INPUTS } from '../schema/fit/deviation';
import { asWritten } from '../schema/fit/as-written';
import { compareRanks } from '../values/ranks';
import type { Finding } from './result';
import { jsxOf, sourceOf } from '../values/print/source';
import { reactImportsIn } from '../values/print/import';
import { messageOf } from '../values/print/thrown';
import { buildProps } from '../values/build';
import { importsOf } from '../values/call';
import { describeValue } from '../values/describe';
import type { Verdict } from '../judge/judge';
import { callbackAt, changedSource, halvesOf, isChange, keyOfSource, sourceAt, wholeOf } from '../schema/whole';
import { rewrite } from '../values/tree';
import { entryOf, objectOf, primitive, type Entry, type ObjectValue, type Value } from '../values/value';
import { dataIn, isFailure, type Sources, wordsFor } from '../data/sample-data';
import type { Counterexample } from '../examine/counterexample';
import { locationOf } from '../render/errors/frames';
import { mapValues, mapWholes, type Sample, valuesOf } from '../search/sample';
import type { Space, Subject } from '../schema/space';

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
    Number(finding.severity === 'warning'),
    finding.rule.endsWith('guess') ? INPUTS.indexOf('invalid') : INPUTS.indexOf(finding.input),
    unlikelihoodOf(finding),
    finding.steps?.length ?? 0,
    Number(finding.update !== undefined),
    finding.jsx.length,
  ];
  return compareRanks(ranks(a), ranks(b));
}

/** The `props` option gives its fixed values to examples too, and they may be ones that cannot be written out. */
const isFixed = ([, value]: Entry): boolean => value.kind === 'given' && value.recipe !== undefined && !value.shrinks;

/** An enum or a brand may not be exported, and the test has to compile wherever it is pasted. */
function portable(value: Value): Value {
  if (value.kind !== 'primitive' || !value.source) return value;
  const cast = `${sourceOf(primitive(value.value))} as never`;
  return { ...value, source: /^[\w$.]+$/.test(value.source) ? `${cast} /* ${value.source} */` : cast };
}

interface Data {
  data?: ObjectValue;
  dataUpdate?: ObjectValue;
  feedback?: ObjectValue;
  lines: string[];
}

function regressionOf(name: string, sample: Sample, { data, dataUpdate, feedback }: Data, sources: Sources): string {
  const own = (set: ObjectValue): ObjectValue =>
    rewrite(objectOf(set.entries.filter((entry) => !isFixed(entry))), portable);
  const { props, update, steps } = mapValues(sample, own);
  if (!update && !steps && !data) return `fuzzProp(${name}, { examples: [${sourceOf(props)}] })`;
  const parts = Object.entries({
    props,
    update,
    steps: steps && describeValue(steps),
    data: data && own(data),
    dataUpdate: dataUpdate && own(dataUpdate),
    feedback,
  });
  const scenario = sourceOf(objectOf(parts.filter(([, part]) => part) as Entry[]));
  // Without it, a running mock would answer in the scenario's place.
  const examples = [...sources.values()].some((it) => it.examples) ? 'dataExamples: true, ' : '';
  const learning = [data, dataUpdate].some((it) => it?.entries.some(([label]) => sources.get(label)?.isLearnt))
    ? 'dataLearning: true, '
    : '';
  const extras = [...sources.values()].some((it) => it.isExtra) ? 'dataExtras: true, ' : '';
  return `fuzzProp(${name}, { ${data ? `data: true, ${examples}${extras}${learning}` : ''}scenarios: [${scenario}] })`;
}

/** The data that a scenario needs, and a line for each source that is known to matter. */
function dataOf(
  space: Space,
  root: ObjectValue,
  sources: Sources,
  dependsOn: string[] | undefined,
  hasSteps: boolean,
): Data {
  const sites = childSites(space, rootSite(space, root)).filter(({ key }) => sourceAt(key));
  const wrong = sites.filter(({ schema, value }) => !fits(space, schema, value));
  // What a user gave, and shrinking has kept, may be what leads to the wrong value.
  const leading = sites.filter((it) => wrong.includes(it) || sources.get(sourceAt(it.key) ?? '')?.kind === 'user');
  const causes = dependsOn
    ? sites.filter(({ key = '' }) => dependsOn.includes(key))
    : wrong.length > 0
      ? leading
      : sites;
  // A reply that may as well be pending is left out.
  const kept = (halvesOf(root).data?.entries ?? []).filter(
    ([label]) => dependsOn?.includes(keyOfSource(label)) !== false || sources.get(label)?.kind !== 'reply',
  );
  const data = objectOf(dataIn(sources, objectOf(kept)));
  const lines = causes.map(({ key = '', value: held }) => {
    const label = sourceAt(key) ?? '';
    if (callbackAt(label) && held.kind === 'primitive')
      return `${callbackAt(label)} returning as ${String(held.value)}`;
    const value = entryOf(data, label);
    if (value && isChange(label))
      return `${changedSource(label)} changing to ${sourceOf(value)} ${hasSteps ? 'after the events' : 'once it is mounted'}`;
    const hasFailed = sources.get(label)?.kind === 'reply' && isFailure(held);
    return `${label} ${!value ? 'pending' : hasFailed ? wordsFor(held) : `→ ${sourceOf(value)}`}`;
  });
  const changes = data.entries.flatMap(([label, value]): Entry[] =>
    isChange(label) ? [[changedSource(label), value]] : [],
  );
  const links = kept.flatMap(([label, value]): Entry[] =>
    callbackAt(label) ? [[callbackAt(label) ?? '', value]] : [],
  );
  return {
    feedback: links.length > 0 ? objectOf(links) : undefined,
    data:
      data.entries.length + lines.length > 0 ? objectOf(data.entries.filter(([label]) => !isChange(label))) : undefined,
    dataUpdate: changes.length > 0 ? objectOf(changes) : undefined,
    lines,
  };
}

export function findingOf(
  { name, space }: Subject,
  found: Counterexample,
  verdict: Verdict,
  sources: Sources = new Map(),
): Finding {
  const { phase, error } = found.minimal.failure;
  const sample = mapWholes(found.minimal.sample, (whole) => asWritten(space, whole));
  const { props, update, steps } = sample;
  const given = dataOf(space, wholeOf(sample), sources, found.dependsOn, !!steps);
  const { data, dataUpdate, feedback, lines } = given;
  const regression = regressionOf(name, sample, given, sources);
  const imports = [...reactImportsIn(regression), ...importsOf(valuesOf(found.minimal.sample))];
  const finding: Finding = {
    props: buildProps(props),
    update: update && buildProps(update),
    steps,
    data: data && buildProps(data),
    dataUpdate: dataUpdate && buildProps(dataUpdate),
    feedback: feedback && (buildProps(feedback) as Finding['feedback']),
    jsx: jsxOf(name, props),
    updateJsx: update && jsxOf(name, update),
    dataLines: lines.length > 0 ? lines : undefined,
    regression,
    imports: imports.length > 0 ? imports : undefined,
    input: found.input,
    ...verdict,
    phase,
    error,
    location: locationOf(error),
    dependsOn: found.dependsOn?.filter((key) => !sourceAt(key)),
    unshrunk: found.unshrunk,
    saved: found.isSaved,
  };
  const isSet = ([key, value]: [string, unknown]): boolean => value !== undefined || key === 'error';
  return Object.fromEntries(Object.entries(finding).filter(isSet)) as unknown as Finding;
}
