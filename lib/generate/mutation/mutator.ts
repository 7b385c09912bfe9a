import { sameValue } from '../../values/key';
import { pickWeighted, type Random } from '../../values/random';
import type { Value } from '../../values/value';
import { ChoiceTree, type Choice, type Editor } from './choices';
import { addedDeviation, inputOf, memberFor } from '../../schema/fit/deviation';
import { memoized } from '../../platform/memoize';
import { searchCompiler } from '../arbitraries/compile';
import { isCosmetic } from '../plausible/vocabulary';
import { ROOT } from '../plausible/place';
import type { Shape, Space } from '../../schema/space';
import { PlausibleValues } from '../plausible/plausible';

/** A change that was made, as the choices that led to it. */
export type Trail = Choice[];

/**
 * What a change is for. `'required'` is an ordinary change to a required prop, where no optional one can hide its effect,
 * and so it is counted apart.
 */
export type Aim = 'ordinary' | 'extreme' | 'required';

const ATTEMPTS = 8;

/** About the size of a string or a number. */
const SMALL = 12;

const rootChoices = memoized((space: Space) => {
  const tree = new ChoiceTree(space, searchCompiler(space));
  return memoized((member: Shape) => tree.forShape(member, ROOT));
});

/** Changes values one part at a time, and favours the changes that it has made least. */
export class Mutator {
  /** The keys of nested fields that a render was seen to read. */
  readonly readNames: Set<string> = new Set();
  private readonly uses: Record<Aim, Map<Choice, number>> = {
    ordinary: new Map(),
    extreme: new Map(),
    required: new Map(),
  };
  private readonly aims = new WeakMap<Trail, Aim>();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
  ) {}

  /** How many changes are worth making, for a root of this shape. */
  breadth(member: Shape): number {
    const choices = rootChoices(this.space)(member);
    return choices.reduce((sum, { size, prop }) => sum + (prop === undefined ? Math.min(size, 10) : size), 0);
  }

  /** How many changes are worth making to the props and data that the component itself deals with. */
  ownBreadth(member: Shape): number {
    const own = rootChoices(this.space)(member).filter(({ prop }) => prop !== undefined && !isCosmetic(prop));
    return own.reduce((sum, { size }) => sum + size, 0);
  }

  /** How many changes are worth making to its required props. */
  requiredBreadth(member: Shape): number {
    const required = rootChoices(this.space)(member).filter(
      ({ prop, isOptional }) => prop !== undefined && !isOptional,
    );
    return required.reduce((sum, { size }) => sum + size, 0);
  }

  /** Makes one valid change. `made` are those already in it. */
  change(root: Value, aim: Aim, made: Trail[]): { value: Value; trail: Trail } | undefined {
    const { space, random } = this;
    const members = space.members(space.model.root);
    const member = members.length === 1 ? members[0] : memberFor(space, space.model.root, root);
    const choices = member && root.kind !== 'given' ? rootChoices(space)(member) : [];
    if (choices.length === 0) return undefined;
    const uses = this.uses[aim];
    const toExtreme = aim === 'extreme';
    const weightOf = (choice: Choice): number => {
      if (choice.extreme !== undefined && choice.extreme !== toExtreme) return 0;
      if (aim === 'required' && choice.isOptional) return 0;
      const used = uses.get(choice) ?? 0;
      const worn = 1 + used / choice.size;
      const isUntried = used < 0.5 && choice.extreme !== undefined;
      // A second change to a small prop would only undo the first.
      const isTaken = choice.size <= SMALL && choice.prop !== undefined && made.some(([first]) => first === choice);
      const isRead = choice.key !== undefined && this.readNames.has(choice.key);
      return (choice.weight * (isRead ? 4 : 1) * (isUntried ? 4 : 1) * (isTaken ? 0.02 : 1)) / (worn * worn);
    };
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const trail: Trail = [];
      const editor: Editor = {
        random,
        plausibles: new PlausibleValues(space, random),
        choose: (among, current) => {
          const choice = pickWeighted(random, among, weightOf);
          trail.push(choice);
          return choice.apply(current, editor);
        },
      };
      const value = editor.choose(choices, root) ?? root;
      for (const choice of trail) uses.set(choice, (uses.get(choice) ?? 0) + 1);
      const added = addedDeviation(space, member as Shape, root, value);
      const isWanted = toExtreme ? added > 0 : added <= 0 && !sameValue(value, root);
      this.aims.set(trail, aim);
      if (isWanted && inputOf(added) !== 'invalid') return { value, trail };
    }
    return undefined;
  }

  /** Makes a change more likely to be made again, or with a negative amount, less. */
  refund(trail: Trail, amount: number): void {
    const uses = this.uses[this.aims.get(trail) ?? 'ordinary'];
    for (const choice of amount > 0 ? trail : trail.slice(-1)) {
      uses.set(choice, Math.max(0, (uses.get(choice) ?? 0) - amount));
    }
  }
}
