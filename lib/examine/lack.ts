// "Needs set-up" takes evidence of something that the component has in its application, and lacks here.
import type { Lack } from '../judge/evidence';
import { hasDom } from '../render/environment/host';
import { componentFrames, framesOf } from '../render/errors/frames';
import { packageOf } from '../platform/package-name';
import { slashed } from '../platform/paths';
import type { Task } from '../platform/task';
import { readFaultFacts } from '../read/typescript/index';
import type { Origin } from '../read/typescript/project/facts';
import { refusesWhileUnset } from '../read/unset-state';
import { isUntyped } from '../schema/schema';
import { messageOf, nameOf } from '../values/print/thrown';
import type { Counterexample } from './counterexample';
import type { Experiment } from './experiment';
import { originsOf } from './fault';
import { isDeliberate } from './refusal';
import type { Surroundings } from './surroundings';

const OF_THE_PAGE: Origin['kind'][] = ['global', 'browser', 'asset'];

const needsNothing = ({ minimal, dependsOn, input }: Counterexample): boolean =>
  input === 'ordinary' && dependsOn?.length === 0 && !minimal.sample.update;

/**
 * The package that trips whatever the props and the data are. In a browser its team would have seen that, so it lacks
 * something that the test's DOM does not have.
 */
function* alwaysFailingPackage(experiment: Experiment, found: Counterexample): Task<string | undefined> {
  const { error } = found.minimal.failure;
  if (!needsNothing(found)) return undefined;
  const packages = componentFrames(error).map(({ file }) => packageOf(file));
  const isAlone = packages.every(Boolean) || nameOf(error) === 'ReferenceError';
  return isAlone && packages[0] && !(yield* isDeliberate(experiment)) ? packages[0] : undefined;
}

/** The package that refuses any call until it has been started, which the application's entry is there to do. */
function unstartedPackage(error: unknown, { project }: Surroundings): string | undefined {
  const file = framesOf(error)[0]?.file ?? '';
  const name = packageOf(file);
  if (!name || !project || !refusesWhileUnset(file, messageOf(error))) return undefined;
  return project.code.loadable.importsAtStart(name, slashed(project.file)) ? name : undefined;
}

function lackAt({ kind, name, isKey, labels }: Origin, isGuessed: boolean, { feed }: Surroundings): Lack | undefined {
  if (kind === 'global') return { kind, what: `it needs ${name}, which only the page or the bundler defines` };
  if (kind === 'browser') return { kind, what: `it needs what ${name} gives in a browser` };
  if (kind === 'asset') return { kind, what: `it needs ${name}, an asset that only the bundler can load` };
  if (kind === 'hook') {
    const untyped = feed?.calls.ungenerated.find((it) => labels.includes(it.untyped ?? ' '))?.untyped;
    if (untyped) return { kind: 'reply', what: `${untyped} has no type, so it stayed pending` };
    const isNamed = (label: string): boolean =>
      labels.some((it) => label === it || label.startsWith(`${it}.`) || label.startsWith(`${it} #`));
    if (![...(feed?.sources.keys() ?? [])].some(isNamed))
      return { kind: 'provider', what: `it needs ${name} as the application provides it` };
  }
  return isKey || isGuessed ? { kind: 'value', what: `it needs a real value of ${name}, which we made up` } : undefined;
}

/** React names no line for a tag that is no component, so the file's tags are asked. */
function assetTags(error: unknown, { project }: Surroundings): Origin[] {
  const isOfTag = messageOf(error).startsWith('Element type is invalid') || nameOf(error) === 'InvalidCharacterError';
  const facts = isOfTag && project ? readFaultFacts({ file: project.file, line: 1, column: 1 }, 'tag') : undefined;
  return facts?.origins.filter(({ kind }) => kind === 'asset') ?? [];
}

/** The id that a crash looked up in vain, if only files that had no part in the crash render that element. */
export function foreignElementOf(error: unknown, project: Surroundings['project']): string | undefined {
  const isOfNull = /of null|is null/.test(messageOf(error));
  const ids = (project && isOfNull ? (originsOf(error) ?? []) : []).flatMap(({ id }) => id ?? []);
  const involved = [project?.file ?? '', ...framesOf(error).map(({ file }) => file)].map(slashed);
  return ids.find((id) => {
    const files = project?.filesThatRender(id) ?? [];
    return files.length > 0 && !files.some((file) => involved.includes(file));
  });
}

/** What the page would have given, for a crash that only some renders meet. */
function pageOriginOf(found: Counterexample): Origin | undefined {
  const { failure, sample } = found.minimal;
  const origins = originsOf(failure.error) ?? [];
  // An effect comes after the render, and may still trip on every mount.
  if (needsNothing(found) && !sample.steps) return origins.find(({ kind }) => OF_THE_PAGE.includes(kind));
  if (!hasDom() && nameOf(failure.error) === 'ReferenceError') return origins.find(({ kind }) => kind === 'browser');
  // The input only leads to a global that is missing here, or to a lookup by one that we made up.
  const isOfInput = origins.some(({ kind }) => kind === 'prop' || kind === 'parameter');
  const isAlone = origins.every(({ kind }) => kind === 'global');
  return isOfInput ? undefined : origins.find(({ kind, isKey }) => kind === 'global' && (isKey || isAlone));
}

export function* lackBehind(
  experiment: Experiment,
  found: Counterexample,
  around: Surroundings,
): Task<Lack | undefined> {
  const { minimal, evidence, dependsOn = [] } = found;
  const { error } = minimal.failure;
  if (around.setup.unmetBy(minimal.failure))
    return { kind: 'provider', what: 'it reads a context that nothing provides here' };
  const unstarted = unstartedPackage(error, around);
  if (unstarted) return { kind: 'global', what: `it needs ${unstarted} as the application's entry sets it up` };
  const failing = around.isScan && (yield* alwaysFailingPackage(experiment, found));
  if (failing) return { kind: 'browser', what: `${failing} crashed whatever the props were` };
  if (!evidence.everyRender) {
    const outside = around.isScan ? pageOriginOf(found) : undefined;
    return outside && lackAt(outside, false, around);
  }
  const origins = originsOf(error);
  const hasStandIn = experiment.parts.some(({ schema }) => experiment.space.some(schema, (it) => !!it.standIn));
  const isGuessed = hasStandIn || evidence.guess !== undefined;
  const { space } = experiment;
  const fields = space.members(space.model.root).flatMap((it) => (it.kind === 'object' ? it.fields : []));
  const isUndeclared = ({ kind, name }: Origin): boolean =>
    kind === 'prop' &&
    !isUntyped(space.model.source) &&
    fields.some((it) => it.name === name && space.isGuess(it.schema));
  const lacks = [...assetTags(error, around), ...(origins ?? [])].flatMap(
    (it) => lackAt(it, isGuessed || isUndeclared(it), around) ?? [],
  );
  if (lacks.length > 0) return lacks.find(({ kind }) => kind !== 'value') ?? lacks[0];
  // Without types every crash counts as a guess, so there it shows nothing unless the value could not be followed.
  const isShown =
    !isUntyped(experiment.space.model.source) || (!origins && experiment.parts.length + dependsOn.length > 0);
  if (evidence.guess && isShown) return { kind: 'value', what: 'it needs a value that no type describes' };
  if (minimal.isAllowed || evidence.fromHook || evidence.refusal?.by === 'package')
    return { kind: 'value', what: 'it refused every value that we made up' };
  return undefined;
}
