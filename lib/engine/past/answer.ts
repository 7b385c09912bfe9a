// Tries on one version of a component the inputs that a search of a later one came upon.
import { withSources } from '../../data/sample-data';
import type { Task } from '../../platform/task';
import { inputOf, INPUTS, schemaAtKey } from '../../schema/fit/deviation';
import { childSites, containerShape, rootSite, type Site } from '../../schema/fit/sites';
import { requiredFields, Space } from '../../schema/space';
import { callbackAt, changedSource, isChange } from '../../schema/whole';
import { Evaluator, type Run, type WatchedSample } from '../../search/evaluator';
import { mapWholes, type Sample, sampleDeviation } from '../../search/sample';
import { completedSeed } from '../../search/seeds';
import { type Random, seededRandom } from '../../values/random';
import { mapChildren } from '../../values/tree';
import { type Entry, entryOf, objectOf, type ObjectValue, type Value } from '../../values/value';
import { type SearchContext, searchInRounds } from '../rounds';
import { fromStored, sourcesIn } from '../saved/format';
import type { Answer, Comparison, Past, Question } from './questions';

/** An input may lead to a source or a provider that no run has met, and that one to the next. */
const MAX_TRIES = 5;

/** Without the fields that its type does not know. `onDropped` is told the key of the prop or source that held each. */
function withoutUnknown(space: Space, site: Site, onDropped: (key: string) => void, top?: string): Value {
  const { value, schema } = site;
  const shape = containerShape(space, schema, value);
  const sites = childSites(space, site);
  return mapChildren(value, (child, index) => {
    const inner = sites[index];
    if (!inner) return child;
    if (inner.key !== undefined && shape?.kind === 'object' && !schemaAtKey(shape, inner.key))
      return void onDropped(top ?? inner.key);
    return withoutUnknown(space, inner, onDropped, top ?? inner.key);
  });
}

/** With a usual value for each source that it does not speak of, and each required prop that is gone in the later version. */
function completed(space: Space, whole: ObjectValue, laterProps: string[]): ObjectValue {
  const shape = containerShape(space, space.model.root, whole);
  const missing = (shape?.kind === 'object' ? requiredFields(shape) : []).filter(
    ({ name }) => !entryOf(whole, name) && !laterProps.includes(name),
  );
  const usual = missing.length > 0 ? completedSeed(space, seededRandom(1), whole) : undefined;
  const added = usual?.entries.filter(([key]) => missing.some(({ name }) => name === key)) ?? [];
  return { ...whole, entries: [...whole.entries, ...added] };
}

function* tryOnce(
  context: SearchContext,
  { input, matters }: Question,
  laterProps: string[],
): Task<Answer & { run: Run }> {
  const { feed, settings, stage } = context;
  const sources = [...(feed?.sources.values() ?? [])];
  const spaceOf = (some: typeof sources): Space =>
    some.length > 0 ? new Space(withSources(context.space.model, some, settings), context.space.hints) : context.space;
  const space = spaceOf(sources);
  const given = fromStored(space, input).sample;
  // No type of this version speaks of these: what was learnt from its reads, and what changes at the end of a run.
  const isUntyped = ([label]: Entry): boolean =>
    !!callbackAt(label) ||
    !!feed?.sources.get(changedSource(label))?.isLearnt ||
    (isChange(label) && !!feed?.has(changedSource(label)));
  const untyped = given.data?.entries.filter(isUntyped) ?? [];
  const typedSpace = spaceOf(sources.filter(({ label }) => !untyped.some(([other]) => other === label)));
  const dropped = new Set<string>();
  const typed = mapWholes(
    { ...given, data: given.data && objectOf(given.data.entries.filter((entry) => !isUntyped(entry))) },
    (whole) => {
      const known = withoutUnknown(typedSpace, rootSite(typedSpace, whole), (key) => dropped.add(key));
      return completed(typedSpace, known as ObjectValue, laterProps);
    },
  );
  const sample: Sample =
    untyped.length > 0 ? { ...typed, data: objectOf([...(typed.data?.entries ?? []), ...untyped]) } : typed;
  const rank = (deviation: number): number => INPUTS.indexOf(inputOf(deviation));
  const isAllowed = rank(sampleDeviation(typedSpace, typed)) <= Math.max(rank(input.strain), INPUTS.indexOf('extreme'));
  if (feed && untyped.some(([label]) => isChange(label) || callbackAt(label))) feed.mayChange = true;

  const recalled: WatchedSample = { ...sample, isRecalled: true, isValid: isAllowed };
  const run = yield* new Evaluator(space, settings, stage, Infinity).repeat(recalled);
  const lacksPart = [...dropped].some((key) => matters?.includes(key) ?? true);
  const lacksStep = !run.failure && (run.sample.steps?.length ?? 0) < (sample.steps?.length ?? 0);
  return {
    run,
    fit: !isAllowed ? 'forbidden' : lacksPart || lacksStep ? 'partial' : 'whole',
    rendered: run.rendered && !run.failure,
    shallow: run.shallow,
    crash: run.failure,
    noticed: run.noticed?.flatMap(({ identity }) => identity ?? []) ?? [],
  };
}

function* answerTo(context: SearchContext, question: Question, laterProps: string[]): Task<Answer> {
  const { feed, setup } = context;
  let last: Run | undefined;
  for (let left = MAX_TRIES; ; left--) {
    const [revision, providers] = [feed?.revision, setup.providers];
    const { run, ...answer } = yield* tryOnce(context, question, laterProps);
    const hasLearnt = feed?.revision !== revision || setup.providers !== providers;
    // What happens only now and then shows nothing. The stage confirms a hang itself.
    if (run.failure?.phase === 'hang' || (!hasLearnt && last && last.identity === run.identity)) return answer;
    if (left <= 1 || (!hasLearnt && last)) return { fit: 'partial', rendered: false, noticed: [] };
    last = hasLearnt ? undefined : run;
  }
}

/** A short search comes first, to learn the providers and the sources. */
export function* pastOf(
  context: SearchContext,
  random: Random,
  { questions, props }: NonNullable<Comparison['asked']>,
): Task<Omit<Past, 'warnings'>> {
  for (const label of sourcesIn(
    undefined,
    questions.map(({ input }) => input),
  ))
    context.feed?.calls.sites.named.add(changedSource(label));
  const rounds = yield* searchInRounds(context, random);
  const answers: Answer[] = [];
  for (const question of questions) answers.push(yield* answerTo(context, question, props));
  const failed = rounds.flatMap(({ runs }) => runs).filter(({ deviation }) => inputOf(deviation) !== 'invalid');
  return {
    answers,
    hasRendered: rounds.some(({ evaluator }) => evaluator.hasRendered),
    crashes: [...new Map(failed.map(({ identity, failure }) => [identity, failure])).values()].filter((it) => !!it),
  };
}
