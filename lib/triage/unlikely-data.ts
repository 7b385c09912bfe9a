// Types allow more than a server sends or a store holds. These crashes on generated data only warn.
import type { DataFeed } from '../data/data-feed';
import { FAILURE } from '../data/replies';
import { DATA_PREFIX, type Sources } from '../data/sample-data';
import type { Feed, Source } from '../data/source';
import { ROOT } from '../generate/plausible/place';
import { PlausibleValues } from '../generate/plausible/plausible';
import { componentFrames } from '../render/errors/frames';
import type { Task } from '../render/task';
import { containerShape, type Site, sitesOf } from '../schema/fit/sites';
import { dateAt, timeOf } from '../schema/kinds/built-ins';
import type { Space } from '../schema/space';
import type { Evaluator, Failed } from '../search/evaluator';
import { mapPropSets, type Sample } from '../search/sample';
import type { Project } from '../setup/project';
import { messageOf } from '../values/print/thrown';
import { seededRandom } from '../values/random';
import { descendantsOf, replaceAt } from '../values/tree';
import { entryOf, isNullish, primitive, type Value, withEntry } from '../values/value';
import type { Counterexample } from './counterexample';

/** The errors that malformed text gives, each with text that is well formed. */
const FORMATS: [RegExp, string][] = [
  [/time ?zone/i, 'UTC'],
  [/invalid (?:time|date)|date.* (?:invalid|not finite)/i, '2024-01-15T12:00:00.000Z'],
  [/currency/i, 'USD'],
  [/locale|language tag/i, 'en'],
  [/invalid (?:base )?URL|parse src/i, 'https://example.com/a.png'],
  [/\bJSON\b/, '{}'],
  [/colou?r/i, '#000000'],
];

const LOOKS_UP = /(?:^|[._\0])(?:selected|current|active)|(?:^|[._\0]|\p{Ll})(?:[iI]d|ID|[kK]ey|[iI]ndex|[sS]lug)$/u;
const MAX_SITES = 24;

const topOf = (site: Site): Site => (site.parent?.parent ? topOf(site.parent) : site);

/** Nothing if the value is sound as it is. `wellFormed` is the text that the error asks for, if it asks for any. */
function soundValueFor({ value, schema }: Site, wellFormed: string | undefined, space: Space): Value | undefined {
  if (Number.isNaN(timeOf(value))) return dateAt(0);
  if (value.kind !== 'primitive') return undefined;
  if (typeof value.value === 'number')
    return Number.isInteger(value.value) && value.value >= 0 ? undefined : primitive(1);
  const isText = typeof value.value === 'string' && space.some(schema, ({ kind }) => kind === 'string');
  return isText && wellFormed ? primitive(wellFormed) : undefined;
}

class DataTriage {
  private readonly sites: Site[];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly found: Counterexample,
    private readonly sources: Sources,
  ) {
    this.sites = sitesOf(evaluator.space, found.minimal.sample.props);
  }

  private kindOf(site: Site): string | undefined {
    const { key = '' } = topOf(site);
    return key.startsWith(DATA_PREFIX) ? this.sources.get(key.slice(DATA_PREFIX.length))?.kind : undefined;
  }

  private get served(): Site[] {
    return this.sites.filter((site) => (this.kindOf(site) ?? 'user') !== 'user').slice(0, MAX_SITES * 4);
  }

  private changed({ path }: Site, value: Value | undefined): Sample {
    const { sample } = this.found.minimal;
    return mapPropSets(sample, (props) => (props === sample.props ? replaceAt(props, path, value) : props));
  }

  private *isCuredBy(sample: Sample): Task<boolean> {
    return (yield* this.evaluator.verdictOn(sample)).identity !== this.found.minimal.identity;
  }

  /** Malformed text or an odd number, unless `null` or nothing in its place fails alike. */
  *needsOddValue(): Task<boolean> {
    const { evaluator, found } = this;
    const [, wellFormed] = FORMATS.find(([error]) => error.test(messageOf(found.minimal.failure.error))) ?? [];
    const odd = this.served.flatMap((site) => {
      const sound = soundValueFor(site, wellFormed, evaluator.space);
      return sound ? [{ path: site.path, sound }] : [];
    });
    const { sample } = found.minimal;
    const props = odd.reduce((so, { path, sound }) => replaceAt(so, path, sound), sample.props);
    if (odd.length === 0 || !(yield* this.isCuredBy({ ...sample, props }))) return false;
    for (const { path } of odd.slice(0, MAX_SITES)) {
      for (const nothing of [primitive(null), undefined]) {
        const milder = { ...sample, props: replaceAt(props, path, nothing) };
        const verdict = evaluator.admits(milder, 0) ? yield* evaluator.verdictOn(milder) : undefined;
        if (verdict?.identity !== found.minimal.identity) continue;
        found.minimal = verdict as Failed;
        return false;
      }
    }
    return true;
  }

  /** An id in one place and the list that should hold it in another: an item with that id cures it, and no other item. */
  *needsDisagreement(message: string): Task<boolean> {
    const { space } = this.evaluator;
    const isIdentifier = ({ value }: Site): boolean =>
      value.kind === 'primitive' && !isNullish(value) && typeof value.value !== 'boolean';
    const ids = this.sites.filter(
      (site) => this.kindOf(site) !== 'user' && LOOKS_UP.test(site.key ?? '') && isIdentifier(site),
    );
    // An id that the sample leaves as it is cannot be matched, but has been read.
    const unset = [...this.sources.values()].filter(({ label, kind }) => kind === 'state' && LOOKS_UP.test(label));
    if (!/undefined|null|not found/i.test(message)) return false;
    const depends = this.found.dependsOn ?? [];
    for (const list of this.sites.slice(0, MAX_SITES)) {
      const shape = containerShape(space, list.schema, list.value);
      const item =
        shape?.kind === 'array' ? shape.item : shape?.kind === 'object' ? shape.indexes?.[0]?.value : undefined;
      if (!item || !space.canBuild(item)) continue;
      const top = topOf(list).key ?? '';
      const plausible = new PlausibleValues(space, seededRandom(0)).value(item, ROOT);
      const holding = (id: Value): Value => {
        const entry =
          plausible.kind === 'object'
            ? {
                ...plausible,
                entries: plausible.entries.map(
                  ([key, it]) =>
                    [key, LOOKS_UP.test(key) && typeof Object(it).value === typeof Object(id).value ? id : it] as const,
                ),
              }
            : plausible;
        return list.value.kind === 'object'
          ? withEntry(list.value, String(Object(id).value), entry)
          : { kind: 'array', items: [entry] };
      };
      const stranger = this.changed(
        list,
        holding(primitive(typeof Object(ids[0]?.value).value === 'number' ? 987 : 'other')),
      );
      for (const id of ids.filter((it) => topOf(it) !== topOf(list) && (this.kindOf(it) ?? this.kindOf(list)))) {
        const isIndex = /index$/i.test(id.key ?? '');
        const agreed = mapPropSets(this.changed(list, holding(id.value)), (props) =>
          isIndex && id.path.length === 1 ? replaceAt(props, id.path, primitive(0)) : props,
        );
        if ((yield* this.isCuredBy(agreed)) && (isIndex || !(yield* this.isCuredBy(stranger)))) return true;
      }
      const hasUnsetId = unset.some(({ label }) => !entryOf(this.found.minimal.sample.props, DATA_PREFIX + label));
      if (
        hasUnsetId &&
        this.kindOf(list) &&
        (depends.includes(top) || depends.length === 0) &&
        !(yield* this.isCuredBy(stranger))
      )
        return true;
    }
    // The list is the real one, and the id is ours.
    return ids.some((id) => this.kindOf(id) === 'state' && id.path.length === 1 && depends.includes(id.key ?? ''));
  }
}

/** Whether something around the component reads the same source, and so may render it only in some of its states. */
function isGuarded(project: Project, hooks: string[] = []): boolean {
  const ancestors = new Set(project.ancestorsOf(project.id));
  return Object.entries(project.facts).some(
    ([id, facts]) =>
      id !== project.id && (ancestors.has(id) || facts.isLayout) && facts.hooks.some((hook) => hooks.includes(hook)),
  );
}

/** Every reply is pending at first, so a crash may need that and not depend on its value. */
function* comesTooLate(
  evaluator: Evaluator,
  { minimal }: Counterexample,
  { preloaded }: Feed,
  { kind, label }: Source,
): Task<boolean> {
  const reply = entryOf(minimal.sample.props, DATA_PREFIX + label);
  if (kind !== 'reply' || preloaded.has(label) || reply?.kind !== 'object') return false;
  preloaded.add(label);
  const { identity } = yield* evaluator.repeat(minimal.sample);
  preloaded.delete(label);
  return identity !== minimal.identity;
}

/** Whether a crash on valid data needs what the application would not give. */
export function* needsUnlikelyData(
  evaluator: Evaluator,
  found: Counterexample,
  feed: DataFeed,
  project: Project | undefined,
): Task<boolean> {
  const { sources } = feed;
  const { props } = found.minimal.sample;
  // A failure that is passed on is left to a boundary or a global handler, which may well be there.
  if (messageOf(found.minimal.failure.error).includes(FAILURE)) return true;
  const { error } = found.minimal.failure;
  const thrower = /undefined|null|not (?:exist|found)/i.test(messageOf(error)) && componentFrames(error).at(-1)?.file;
  const lacked = feed.calls.ungenerated.filter(({ file }) => file === thrower);
  if (project && lacked.some(({ hooks }) => isGuarded(project, hooks))) return true;
  if (sources.size === 0) return false;
  const causes = [...sources.values()].filter(({ label }) => found.dependsOn?.includes(DATA_PREFIX + label) ?? true);
  const states = causes.filter(({ kind }) => kind === 'state');
  if (states.length > 0 && /provider/i.test(messageOf(error))) return true;
  // Parts of the application's state that only crash together, as a flag and the value that it vouches for.
  if (found.dependsOn && states.length > 1) return true;
  const isUnsettled = ({ label }: { label: string }): boolean => {
    const reply = entryOf(props, DATA_PREFIX + label);
    return !reply || isNullish(reply) || descendantsOf(reply).every(isNullish);
  };
  const guardable = [...states, ...causes.filter((source) => source.kind === 'reply' && isUnsettled(source))];
  for (const source of sources.values())
    if (yield* comesTooLate(evaluator, found, feed, source)) guardable.push(source);
  if (project && guardable.some(({ hooks }) => isGuarded(project, hooks))) return true;
  const triage = new DataTriage(evaluator, found, sources);
  return (yield* triage.needsOddValue()) || (yield* triage.needsDisagreement(messageOf(found.minimal.failure.error)));
}
