import { fits } from '../schema/fit/deviation';
import type { Space } from '../schema/space';
import { chance, pick, type Random } from '../values/random';
import { entryOf, withEntry, type ObjectValue, type Value } from '../values/value';

export type Side = 'props' | 'update';

/** Fewer crashes than this may have a prop in common by chance. */
const MIN_HITS = 3;
/** A culprit is in this share of a crash's runs, and crashes in this share of its own. */
const LIKELY = 0.7;
const AVOIDED = 0.85;

function kindOf(value: Value | undefined): string {
  if (value?.kind !== 'primitive') return value?.kind ?? 'absent';
  return value.value == null || typeof value.value === 'boolean' ? String(value.value) : typeof value.value;
}

/**
 * Finds the kind of value that keeps leading to a known crash, such as any string for a `height`, by comparing the runs that
 * met it with those that passed. It needs no minimal input, and so works while a wide sample is still unshrunk.
 */
export class Culprits {
  private readonly passes: Record<Side, ObjectValue[]> = { props: [], update: [] };
  private readonly hits: Record<Side, Map<object, ObjectValue[]>> = { props: new Map(), update: new Map() };

  constructor(
    private readonly space: Space,
    private readonly random: Random,
  ) {}

  notePass(side: Side, props: ObjectValue): void {
    this.passes[side].push(props);
  }

  noteCrash(side: Side, props: ObjectValue, crash: object): void {
    this.hits[side].set(crash, [...(this.hits[side].get(crash) ?? []), props]);
  }

  /** Mostly, the same props with each culprit replaced by what a passing run had. What crashes a mount crashes an update. */
  avoid(side: Side, start: ObjectValue): ObjectValue {
    const { space, random } = this;
    let props = start;
    for (const from of new Set(['props', side] as const)) {
      for (const hits of this.hits[from].values()) {
        const { name, kind } = this.culpritOf(hits, this.passes[from]) ?? {};
        if (name === undefined || kindOf(entryOf(props, name)) !== kind || !chance(random, AVOIDED)) continue;
        const donors = this.passes.props.filter((passed) => kindOf(entryOf(passed, name)) !== kind);
        const changed = donors.length > 0 ? withEntry(props, name, entryOf(pick(random, donors), name)) : props;
        if (fits(space, space.model.root, changed)) props = changed;
      }
    }
    return props;
  }

  private culpritOf(hits: ObjectValue[], passes: ObjectValue[]): { name: string; kind: string } | undefined {
    const last = hits.at(-1);
    if (!last || hits.length < MIN_HITS || passes.length < MIN_HITS) return undefined;
    let best: { name: string; kind: string; score: number } | undefined;
    for (const name of new Set(
      [last, passes[0] as ObjectValue].flatMap(({ entries }) => entries.map(([key]) => key)),
    )) {
      const kind = kindOf(entryOf(last, name));
      const countIn = (sets: ObjectValue[]): number => sets.filter((set) => kindOf(entryOf(set, name)) === kind).length;
      const crashes = countIn(hits);
      if (crashes < hits.length * LIKELY) continue;
      const odds = crashes / (crashes + countIn(passes));
      const score = (odds * crashes) / hits.length;
      if (odds >= LIKELY && score > (best?.score ?? 0)) best = { name, kind, score };
    }
    return best;
  }
}
