import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import { isFunctionNode } from '../component/syntax';
import { ancestors, type CallSites } from './call-sites';
import { isNullish, ITEM, numberOf, PRESENT } from './need';
import type { Obstacle, NeedQuery, Supply } from './protocol';
import type { References } from './references';

/** An expression that is truthy, or falsy, wherever the code that it guards runs. */
export interface Condition {
  node: ast.Node;
  holds: boolean;
}

/** What is looked for in an expression. With no `values`: anything that is not a constant, at any depth. */
export interface Want extends NeedQuery {
  /** A declared type on the way excludes it, so data without a type is not suspected of it. */
  excludedAt?: ast.Node;
  /** The length of the path where it last entered a spread, whose type lacks only what the value lacks. */
  spreadAt?: number;
  /** Only a member that is there counts, as one that is left out overrides nothing in a spread. */
  isWritten?: boolean;
  /** What is known to hold at the call, beside the guards around the expression itself. */
  conditions?: readonly Condition[];
}

/** The wanted value can come from here. */
export interface Supplier {
  is: 'supply';
  kind: Supply;
  node: ast.Node;
  /** The value passes code in this function that could not be read, so only running it can tell. */
  doubt?: ast.Node;
}

/** It cannot come this way. */
export interface DeadEnd {
  is: 'obstacle';
  kind: Obstacle;
  node: ast.Node;
}

/** It can if the function's callers send it. */
export interface Parameter {
  is: 'parameter';
  /** A function or a class. */
  node: ast.Node;
  index: number;
  want: Want;
  doubt?: ast.Node;
}

export type Provenance = Supplier | DeadEnd | Parameter;

export interface Program {
  checker: Checker;
  references: References;
  callSites: CallSites;
}

/** Follows values backwards, from an expression to where they come from. */
export interface Tracer extends Program {
  trace(node: ast.Node, want: Want): Provenance[];
  /** For a parameter of a function, or the props of a class. */
  parameter(owner: ast.Node, index: number, want: Want): Provenance[];
  /** Whether one of these can supply its value, all callers considered. */
  canSupply(sources: Provenance[], kind?: Supply): boolean;
}

export const VARIABLE: Want = { path: [], values: [], open: true };

export const supply = (kind: Supply, node: ast.Node): Provenance[] => [{ is: 'supply', kind, node }];
export const obstacle = (kind: Obstacle, node: ast.Node): Provenance[] => [{ is: 'obstacle', kind, node }];
export const isLive = (source: Provenance): source is Supplier | Parameter => source.is !== 'obstacle';

export const isOwner = (node: ast.Node): boolean => isFunctionNode(node) || ast.isClassLikeDeclaration(node);

/** For code that is not modelled, which may give any value. */
export const unknown = (node: ast.Node): Provenance[] => [
  { is: 'supply', kind: 'computed', node, doubt: ancestors(node).findLast(isOwner) },
];

export const within = (want: Want, ...keys: string[]): Want => ({ ...want, path: [...keys, ...want.path] });
export const below = (want: Want): Want => ({
  ...want,
  path: want.path.slice(1),
  isWritten: want.path.length > 1 ? want.isWritten : undefined,
});
/** For a list whose items may have moved. */
export const anywhere = (want: Want): Want => (want.path.length > 0 ? within(below(want), ITEM) : want);

/** Another question about the same call. */
export function asking({ conditions, excludedAt }: Want, values: string[], path: string[] = []): Want {
  return { path, values, conditions, excludedAt };
}

export const wantsItself = ({ path, values }: Want, value: string): boolean =>
  path.length === 0 && values.includes(value);

/** Looks for those of the expression's own values that pass the test. What is inside it is not tested. */
export function keeping(
  want: Want,
  test: (value: string) => boolean,
  look: (want: Want) => Provenance[],
  otherwise: Provenance[] = [],
): Provenance[] {
  if (want.path.length > 0 || want.values.length === 0) return look(want);
  const values = want.values.filter(test);
  return values.length > 0 ? look({ ...want, values }) : otherwise;
}

/** For an expression that is exactly this value. */
export function constant(node: ast.Node, value: string, want: Want): Provenance[] {
  if (wantsItself(want, value) || (wantsItself(want, PRESENT) && !isNullish(value))) return supply('constant', node);
  // Arithmetic on the way may turn one negative or fractional number into another.
  const isAlike = (test: (number: number) => boolean): boolean =>
    test(numberOf(value) ?? 0) && want.values.some((it) => test(numberOf(it) ?? 0));
  if (want.strict && want.path.length === 0 && (isAlike((it) => it < 0) || isAlike((it) => Math.abs(it % 1) > 0)))
    return unknown(node);
  return obstacle(want.open && want.path.length === 0 && !isNullish(value) ? 'other-constant' : 'different', node);
}

/** For a member or an argument that is left out. */
export function omitted(node: ast.Node, want: Want): Provenance[] {
  return wantsItself(want, 'undefined') ? supply('omitted', node) : obstacle('not-passed', node);
}

/** For an object that lacks the first key of the path. */
export const lacking = (node: ast.Node, want: Want): Provenance[] =>
  want.isWritten ? obstacle('not-passed', node) : omitted(node, below(want));

/** The sources of a fallback, which counts only if `condition` can be supplied. */
export function onlyIf(tracer: Tracer, condition: () => Provenance[], fallback: Provenance[]): Provenance[] {
  if (!fallback.some(isLive)) return fallback;
  const sources = condition();
  const isCertain = fallback.some((it) => it.is === 'supply' && (it.kind === 'constant' || it.kind === 'omitted'));
  if (isCertain || !sources.some(isLive)) return sources;
  return tracer.canSupply(sources) ? fallback : [];
}

/** For `value = fallback`, in a pattern or in `defaultProps`. */
export function withDefault(
  tracer: Tracer,
  want: Want,
  fallback: ast.Node,
  own: (want: Want) => Provenance[],
): Provenance[] {
  const given = keeping(want, (value) => value !== 'undefined', own);
  const stopped = wantsItself(want, 'undefined') ? obstacle('default', fallback) : [];
  return [
    ...given,
    ...stopped,
    ...onlyIf(tracer, () => own(asking(want, ['undefined'])), tracer.trace(fallback, want)),
  ];
}
