import type { Explorer, Trail } from '../generate/explorer';
import { fits, memberFor } from '../generate/judge';
import { fieldNamed, type Space } from '../generate/space';
import { chance, pick, type Random } from '../values/random';
import { entryOf, withEntry, type ObjectValue } from '../values/value';
import type { Case } from './casebook';
import type { Sample } from './sample';

/** Some samples still go near a known crash, in case it hides behind it another that needs the same props. */
const MOST_AVOIDED = 0.92;

/** Keeps known crashes from using up the runs. */
export class Steering {
  private readonly passed: ObjectValue[] = [];
  /** Per case, the runs that met it with no edge value among its props: there, it was our tame values that crashed. */
  private readonly tameHits = new Map<Case, number>();

  constructor(
    private readonly space: Space,
    private readonly explorer: Explorer,
    private readonly random: Random,
  ) {}

  notePass({ props }: Sample): void {
    this.passed.push(props);
  }

  /** The changes that a crash cut short are tried again, and the one that caused it is not. */
  noteFailure(found: Case, trails: Trail[]): void {
    const { dependsOn } = found;
    if (!dependsOn) return;
    const isBlamed = (trail: Trail): boolean =>
      trail.some(({ prop }) => prop !== undefined && dependsOn.includes(prop));
    for (const trail of trails) this.explorer.refund(trail, isBlamed(trail) ? -2 : 0.9);
    if (!trails.some(isBlamed)) this.tameHits.set(found, (this.tameHits.get(found) ?? 0) + 1);
  }

  around(start: ObjectValue): ObjectValue {
    let props = start;
    for (const [found, hits] of this.tameHits) {
      if (!chance(this.random, Math.min(MOST_AVOIDED, hits / (hits + 1)))) continue;
      const avoiding = this.avoiding(found, props);
      if (fits(this.space, this.space.model.root, avoiding)) props = avoiding;
    }
    return props;
  }

  private avoiding({ minimal, dependsOn = [] }: Case, props: ObjectValue): ObjectValue {
    const { space, random, passed } = this;
    const shape = memberFor(space, space.model.root, props);
    const { sample } = minimal;
    const added = dependsOn.filter(
      (name) =>
        shape?.kind === 'object' && fieldNamed(shape, name)?.optional && entryOf(sample.update ?? sample.props, name),
    );
    if (added.length > 0) {
      return added.every((name) => entryOf(props, name)) ? withEntry(props, pick(random, added), undefined) : props;
    }
    if (passed.length === 0) return props;
    const donor = pick(random, passed);
    return dependsOn.reduce((so, name) => withEntry(so, name, entryOf(donor, name)), props);
  }
}
