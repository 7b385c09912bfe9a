// False claims whose smallest counterexamples are known: fewest parts first, then the smallest numbers.
import { arbitraryOf, fc } from 'fuzz-prop/core';
import { isDeepStrictEqual as same } from 'node:util';
import { problem, type Problem } from './problem';

/** @integer */
type Int = number;
/** @integer @minimum 0 @maximum 1000 */
type Small = number;
/** @integer @minimum 0 @maximum 4294967295 */
type Uint32 = number;
type Tree = null | { value: Small; left: Tree; right: Tree };
type Sum = Small | { op: '+' | '/'; left: Sum; right: Sum };
interface Menu {
  hidden: boolean;
  items: Menu[];
}

const small = fc.nat(1000);
const pair = fc.tuple(small, small);
const { tree, sum, menu } = fc.letrec<{ tree: Tree; sum: Sum; menu: Menu }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4, withCrossShrink: true },
    fc.constant(null),
    fc.record({ value: small, left: tie('tree'), right: tie('tree') }),
  ),
  sum: fc.oneof(
    { maxDepth: 4, withCrossShrink: true },
    small,
    fc.record({ op: fc.constantFrom('+', '/'), left: tie('sum'), right: tie('sum') }),
  ),
  menu: fc.record({
    hidden: fc.boolean(),
    items: fc.oneof({ maxDepth: 3, withCrossShrink: true }, fc.constant([]), fc.array(tie('menu'), { maxLength: 3 })),
  }),
}));

const node = (value: number, left: Tree = null, right: Tree = null): Tree => ({ value, left, right });
const inOrder = (it: Tree): number[] => (it ? [...inOrder(it.left), it.value, ...inOrder(it.right)] : []);
const height = (it: Tree): number => (it ? 1 + Math.max(height(it.left), height(it.right)) : 0);
const isSorted = (xs: number[]): boolean => xs.every((x, at) => at === 0 || xs[at - 1]! <= x);
const dividesByZero = (it: Sum): boolean =>
  typeof it !== 'number' && ((it.op === '/' && it.right === 0) || dividesByZero(it.left) || dividesByZero(it.right));
const hidesItems = (it: Menu): boolean => (it.hidden && it.items.length > 0) || it.items.some(hidesItems);
const zeros = (length: number): number[] => Array.from({ length }, () => 0);
const bothWays = (a: number, b: number): [number, number][] => [
  [a, b],
  [b, a],
];

export const minima: Problem[] = [
  problem(
    'a list is its own reverse',
    arbitraryOf<Small[]>(),
    fc.array(small),
    (xs) => same(xs, xs.toReversed()),
    ...bothWays(0, 1),
  ),
  problem(
    'items are distinct',
    arbitraryOf<Int[]>(),
    fc.array(fc.integer()),
    (xs) => new Set(xs).size === xs.length,
    [0, 0],
  ),
  problem('a list is sorted', arbitraryOf<Small[]>(), fc.array(small), isSorted, [1, 0]),
  problem(
    'a list sums to under 1,500',
    arbitraryOf<Small[]>(),
    fc.array(small),
    (xs) => xs.reduce((a, b) => a + b, 0) < 1500,
    ...bothWays(500, 1000),
  ),
  problem(
    'nested lists hold under 6 items',
    arbitraryOf<Small[][]>(),
    fc.array(fc.array(small)),
    (xs) => xs.flat().length < 6,
    [zeros(6)],
  ),
  problem(
    'nested lists hold under 3 values',
    arbitraryOf<Small[][]>(),
    fc.array(fc.array(small)),
    (xs) => new Set(xs.flat()).size < 3,
    [[0, 1, 2]],
    [[0, 2, 1]],
    [[1, 0, 2]],
    [[1, 2, 0]],
    [[2, 0, 1]],
    [[2, 1, 0]],
  ),
  problem(
    'rows are equally long',
    arbitraryOf<Small[][]>(),
    fc.array(fc.array(small)),
    (rows) => rows.every((row) => row.length === rows[0]!.length),
    [[], [0]],
    [[0], []],
  ),
  problem('numbers from 10 differ', arbitraryOf<[Small, Small]>(), pair, ([a, b]) => a < 10 || a !== b, [10, 10]),
  problem(
    'numbers from 10 are not neighbours',
    arbitraryOf<[Small, Small]>(),
    pair,
    ([a, b]) => a < 10 || Math.abs(a - b) !== 1,
    [10, 9],
  ),
  problem(
    'a range is under 100 wide',
    arbitraryOf<{ from: Small; to: Small }>(),
    fc.record({ from: small, to: small }),
    ({ from, to }) => to - from < 100,
    { from: 0, to: 100 },
  ),
  problem(
    'an index is not the length',
    arbitraryOf<{ xs: Small[]; at: Small }>(),
    fc.record({ xs: fc.array(small), at: small }),
    ({ xs, at }) => xs.length < 2 || at !== xs.length,
    { xs: [0, 0], at: 2 },
  ),
  problem(
    'an id names at most one row',
    arbitraryOf<{ rows: { id: string }[]; id: string }>(),
    fc.record({ rows: fc.array(fc.record({ id: fc.string() })), id: fc.string() }),
    ({ rows, id }) => rows.filter((row) => row.id === id).length < 2,
    { rows: [{ id: '' }, { id: '' }], id: '' },
  ),
  problem('a number fits 31 bits', arbitraryOf<Uint32>(), fc.nat(4294967295), (n) => n < 2 ** 31, 2 ** 31),
  problem(
    'a date is before 2038',
    arbitraryOf<Date>(),
    fc.date({ noInvalidDate: true }),
    (day) => day.getUTCFullYear() < 2038,
    new Date('2038-01-01'),
  ),
  problem(
    'a tree is ordered',
    arbitraryOf<Tree>(),
    tree,
    (it) => isSorted(inOrder(it)),
    node(0, node(1)),
    node(1, null, node(0)),
  ),
  problem(
    'a tree is balanced',
    arbitraryOf<Tree>(),
    tree,
    (it) => !it || Math.abs(height(it.left) - height(it.right)) < 2,
    node(0, node(0, node(0))),
    node(0, node(0, null, node(0))),
    node(0, null, node(0, node(0))),
    node(0, null, node(0, null, node(0))),
  ),
  problem('no sum divides by zero', arbitraryOf<Sum>(), sum, (it) => !dividesByZero(it), {
    op: '/',
    left: 0,
    right: 0,
  }),
  problem('a hidden menu is empty', arbitraryOf<Menu>(), menu, (it) => !hidesItems(it), {
    hidden: true,
    items: [{ hidden: false, items: [] }],
  }),
];
