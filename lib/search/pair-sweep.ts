// A crash often needs one variant of a component and one edge of another prop. Luck seldom brings the two together.
import { markupsFor, METACHARACTERS } from '../generate/mutation/edges';
import { fieldPlace, ROOT } from '../generate/plausible/place';
import { isCosmetic } from '../generate/plausible/vocabulary';
import { memoizedPair } from '../platform/memoize';
import { deviationOf, type Input, inputOf, memberFor } from '../schema/fit/deviation';
import { dateAt } from '../schema/kinds/built-ins';
import type { Field, ObjectShape } from '../schema/schema';
import { presentSchema, type Space } from '../schema/space';
import { sourceAt } from '../schema/whole';
import { sameValue } from '../values/key';
import { type Random, shuffled } from '../values/random';
import { arrayOf, type ObjectValue, primitive, type Value, withEntry } from '../values/value';
import type { Draft } from './draft';
import type { Steering } from './steering';

type Setting = readonly [prop: string, value: Value];

interface Pair {
  variant: Setting;
  edge: Setting;
  input: Input;
  /** The source uses the two props together. */
  isClose: boolean;
}

const EDGES: Value[] = [
  ...[0, -1, 1.5, NaN, 1e21, Infinity, 1e-200, '', METACHARACTERS, null].map(primitive),
  arrayOf([]),
  dateAt(NaN),
];

const MOST_VARIANTS = 12;
/** Each further edge in a run may turn the component away from the others. */
const MOST_PAIRS = { close: 12, far: 60 };

function variantsOf(space: Space, field: Field): Value[] {
  const values = space.members(field.schema).flatMap((it): Value[] => {
    if (it.kind === 'boolean') return [true, false].map(primitive);
    return it.kind === 'literal' && it.value !== null ? [{ ...primitive(it.value), source: it.source }] : [];
  });
  // An optional prop is at its default in many other runs.
  const usual = field.optional ? primitive(field.default ?? false) : undefined;
  return values.filter((it) => !sameValue(it, usual)).slice(0, MOST_VARIANTS);
}

const pairsOf = memoizedPair((space: Space, shape: ObjectShape): Pair[] => {
  const { mentions, usesTogether } = space.hints;
  const fields = shape.fields.filter(
    ({ name, schema, inherited }) =>
      (!inherited || mentions(name)) && !isCosmetic(name) && !sourceAt(name) && !space.isGuess(schema),
  );
  const edges = fields
    .filter(({ schema }) => !space.some(schema, ({ kind }) => ['node', 'open', 'supplied'].includes(kind)))
    .flatMap((field) =>
      EDGES.map((it) => ({
        edge: [field.name, it] as const,
        input: inputOf(deviationOf(space, presentSchema(field), it)),
      })),
    )
    .filter(({ input }) => input !== 'invalid');
  // What a text says selects the code that runs, as a variant does.
  const texts = fields
    .filter(({ schema }) => space.members(schema).some(({ kind }) => kind === 'string'))
    .flatMap((field) =>
      markupsFor(fieldPlace(ROOT, field))
        .map((text): Setting => [field.name, primitive(text)])
        .filter(([, text]) => deviationOf(space, field.schema, text) === 0)
        .map((edge): Pair => ({ variant: edge, edge, input: 'ordinary', isClose: true })),
    );
  const pairs = fields.flatMap((field) => {
    const variants = variantsOf(space, field);
    const others = variants.length > 0 ? edges.filter(({ edge }) => edge[0] !== field.name) : [];
    return others.flatMap((it) => {
      const isClose = usesTogether(field.name, it.edge[0]);
      return variants.map((value): Pair => ({ ...it, variant: [field.name, value], isClose }));
    });
  });
  const paired = new Set(pairs.map(({ edge }) => edge));
  const alone = edges
    .filter(({ edge }) => !paired.has(edge))
    .map((it) => ({ ...it, variant: it.edge, isClose: false }));
  return [...texts, ...pairs, ...alone];
});

/** Packs the pairs that have not been tried into runs, those first that the source uses together. */
export class PairSweep {
  private readonly waiting = new Map<ObjectShape, Pair[]>();
  private readonly retried = new Set<Pair>();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
    private readonly steering: Steering,
  ) {}

  draft(input: Input, base: () => ObjectValue): Draft | undefined {
    const { space, random } = this;
    const start = base();
    const shape = memberFor(space, space.model.root, start);
    if (shape?.kind !== 'object') return undefined;
    const all =
      this.waiting.get(shape) ??
      shuffled(random, pairsOf(space, shape)).sort((a, b) => Number(b.isClose) - Number(a.isClose));
    const set = new Map<string, Value>();
    const isFree = ([prop, value]: Setting): boolean => (set.get(prop) ?? value) === value;
    const taken = new Set<Pair>();
    for (const pair of all) {
      const [first = pair] = taken;
      if (taken.size >= MOST_PAIRS[first.isClose ? 'close' : 'far'] || pair.isClose !== first.isClose) break;
      if (pair.input !== input || !isFree(pair.variant) || !isFree(pair.edge)) continue;
      set.set(...pair.variant).set(...pair.edge);
      taken.add(pair);
    }
    const left = all.filter((it) => !taken.has(it));
    this.waiting.set(shape, left);
    if (taken.size === 0) return undefined;
    const props = this.steering.past([...set].reduce((so, [prop, value]) => withEntry(so, prop, value), start));
    return {
      props,
      // A crash may have come before the others had their turn.
      report: ({ failure, rendered }) => {
        const again = failure && !rendered && taken.size > 1 ? [...taken].filter((it) => !this.retried.has(it)) : [];
        for (const pair of again) this.retried.add(pair);
        this.waiting.get(shape)?.unshift(...again);
      },
    };
  }
}
