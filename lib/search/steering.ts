import { Culprits } from './culprits';
import { RenderedGuesses } from './rendered-guesses';
import type { Reads } from './reads';
import type { Mutator, Trail } from '../generate/mutation/mutator';
import { fits, memberFor } from '../schema/fit/deviation';
import { fieldNamed, requiredFields, type Space } from '../schema/space';
import { wholeOf } from '../schema/whole';
import { sameValue } from '../values/key';
import { chance, pick, type Random } from '../values/random';
import { entryOf, withEntry, type ObjectValue } from '../values/value';
import type { Run } from './evaluator';
import { enrich, holdsExample, type Pass } from './richness';
import { wholesOf } from './sample';

/** What is known of a failure so far. */
interface KnownFailure {
  minimal: Run;
  dependsOn: string[] | undefined;
}

/** Some samples still go near a known crash, in case it hides another that needs the same props. */
const MOST_AVOIDED = 0.92;

/** A failure that is still this large says little about its cause. */
const MAX_SUSPECTS = 8;

/** Learns from the runs so far: it keeps known crashes from using up the rest, and favours props that render much. */
export class Steering {
  readonly passed: Pass[] = [];
  /** Over all runs. */
  readonly reads: Reads = { given: new Set(), read: new Set() };

  /** Per case, the runs that met it with no edge value among its props: there, it was our plausible values that crashed. */
  private readonly plausibleHits = new Map<KnownFailure, number>();

  readonly culprits: Culprits;
  private readonly guesses: RenderedGuesses;

  constructor(
    private readonly space: Space,
    private readonly mutator: Mutator,
    private readonly random: Random,
  ) {
    this.culprits = new Culprits(space, random);
    this.guesses = new RenderedGuesses(space, random, this.reads.read);
  }

  /** Whether the component has rendered, and shown something, with no optional prop. */
  get rendersWithRequiredOnly(): boolean {
    const hasRequiredOnly = ({ props, variety }: Pass): boolean => {
      const shape = memberFor(this.space, this.space.model.root, props);
      return shape?.kind === 'object' && props.entries.length === requiredFields(shape).length && variety >= most / 4;
    };
    const most = Math.max(0, ...this.passed.map(({ variety }) => variety));
    return this.passed.some(hasRequiredOnly);
  }

  /** Any run, whatever its input and outcome. */
  noteReads({ reads, failure, sample }: Run): void {
    if (reads && !failure) this.guesses.notePass(wholeOf(sample), reads);
    for (const label of reads?.read ?? []) {
      this.reads.read.add(label);
      this.mutator.readNames.add(label.slice(label.lastIndexOf('\n') + 1));
    }
    for (const label of failure ? [] : (reads?.given ?? [])) this.reads.given.add(label);
  }

  notePass({ sample, variety = 0, shallow, reads }: Run): void {
    const [props, update] = wholesOf(sample) as [ObjectValue, ObjectValue?];
    this.culprits.notePass('props', props);
    if (update) this.culprits.notePass('update', update);
    this.passed.push({
      props,
      values: new Map(props.entries),
      variety,
      isShallow: !!shallow,
      isExample: !shallow && holdsExample(this.space, props),
      reads,
    });
  }

  /** Whether renders read a nested field, or were given it or a field above it and passed it by. */
  useOf(label: string): 'read' | 'unread' | 'unknown' {
    if (this.reads.read.has(label)) return 'read';
    if (this.reads.given.has(label)) return 'unread';
    return label !== '' && this.useOf(label.slice(0, label.lastIndexOf('\n'))) === 'unread' ? 'unread' : 'unknown';
  }

  /** Once something has crashed, a nested field whose type says nothing gets a value that has rendered there. */
  withRenderedGuesses(props: ObjectValue): ObjectValue {
    return this.plausibleHits.size > 0 ? this.guesses.settle(props) : props;
  }

  /** The changes that a crash cut short are tried again, and the one that caused it is not. */
  noteFailure(found: KnownFailure, { sample, failure }: Run, trails: Trail[]): void {
    const update = failure?.phase === 'update' ? wholesOf(sample)[1] : undefined;
    this.culprits.noteCrash(update ? 'update' : 'props', update ?? wholeOf(sample), found);
    const suspects = suspectsOf(found);
    const isBlamed = (trail: Trail): boolean => trail.some(({ prop }) => prop !== undefined && suspects.includes(prop));
    for (const trail of trails) this.mutator.refund(trail, isBlamed(trail) ? -1 : 0.9);
    const isPlausible = !trails.some(isBlamed) && !wholesOf(sample).some((props) => repeatsCause(found, props));
    this.plausibleHits.set(found, (this.plausibleHits.get(found) ?? 0) + Number(isPlausible));
  }

  /** For plausible props: towards those that render much, and away from the crashes that plausible props have kept meeting. */
  around(start: ObjectValue): ObjectValue {
    let props = enrich(this.space, this.random, this.passed, start);
    for (const [found, hits] of this.plausibleHits) {
      if (chance(this.random, Math.min(MOST_AVOIDED, hits / (hits + 1)))) props = this.avoiding(found, props);
    }
    return props;
  }

  /** For finished props: away from the very values that are known to crash. */
  past(start: ObjectValue): ObjectValue {
    let props = this.culprits.avoid('props', start);
    for (const found of this.plausibleHits.keys()) {
      if (repeatsCause(found, props) && chance(this.random, MOST_AVOIDED)) props = this.avoiding(found, props);
    }
    return this.plausibleHits.size > 0 && chance(this.random, MOST_AVOIDED) ? this.guesses.settle(props) : props;
  }

  private avoiding(found: KnownFailure, props: ObjectValue): ObjectValue {
    const { space, random } = this;
    const suspects = suspectsOf(found);
    const shape = memberFor(space, space.model.root, props);
    const cause = wholesOf(found.minimal.sample).at(-1) as ObjectValue;
    const added = suspects.filter(
      (name) => shape?.kind === 'object' && fieldNamed(shape, name)?.optional && entryOf(cause, name),
    );
    const isLikeCause = (set: ObjectValue): boolean =>
      added.every((name) => {
        const [value, atFault] = [entryOf(set, name), entryOf(cause, name)];
        return atFault?.kind === 'primitive' && typeof atFault.value === 'boolean' ? sameValue(value, atFault) : value;
      });
    if (!isLikeCause(props)) return props;

    // Best is a sample that had the same props set and still passed, as it keeps the flags that lead somewhere.
    const donors = this.passed.filter((passed) => isLikeCause(passed.props));
    const donor = donors.length > 0 && (added.length === 0 || chance(random, 0.75)) && pick(random, donors).props;
    const avoiding = donor
      ? suspects.reduce((so, name) => withEntry(so, name, entryOf(donor, name)), props)
      : withEntry(props, added.length > 0 ? pick(random, added) : '', undefined);
    return fits(space, space.model.root, avoiding) ? avoiding : props;
  }
}

function suspectsOf({ dependsOn, minimal }: KnownFailure): string[] {
  const present = [...new Set(wholesOf(minimal.sample).flatMap(({ entries }) => entries.map(([name]) => name)))];
  return dependsOn ?? (present.length <= MAX_SUSPECTS ? present : []);
}

function repeatsCause(found: KnownFailure, props: ObjectValue): boolean {
  const { sample } = found.minimal;
  const suspects = sample.update || sample.steps ? [] : suspectsOf(found);
  return (
    suspects.length > 0 && suspects.every((name) => sameValue(entryOf(props, name), entryOf(wholeOf(sample), name)))
  );
}
