import * as ast from 'typescript/ast';
import { isCapitalised } from '../component/exported-components';
import { declaredName, isFunctionNode } from '../component/syntax';
import { admitted, isList } from './admits';
import { mayReturnNothing, resultsOf } from './guards';
import { ITEM, lengthOf, listOf, PRESENT, RESULT } from './need';
import {
  asking,
  below,
  constant,
  lacking,
  unknown,
  obstacle,
  omitted,
  onlyIf,
  type Provenance,
  type Tracer,
  type Want,
  wantsItself,
  within,
} from './source';

/** What can be spread and adds nothing. */
const NOTHING = ['undefined', 'null', 'false', '0', '""'];

const isSpread = (node: ast.Node): node is ast.SpreadAssignment | ast.JsxSpreadAttribute | ast.SpreadElement =>
  ast.isSpreadAssignment(node) || ast.isJsxSpreadAttribute(node) || ast.isSpreadElement(node);

/** The expression that a member or an attribute is given. */
export function valueOfMember(member: ast.Node): ast.Node {
  if (ast.isShorthandPropertyAssignment(member)) return member.name;
  const value = ast.isPropertyAssignment(member) || ast.isJsxAttribute(member) ? member.initializer : undefined;
  return (value && ast.isJsxExpression(value) ? value.expression : value) ?? member;
}

/** Looks in the members of an object or the attributes of an element, of which the last one with a key wins. */
export function traceMembers(tracer: Tracer, holder: ast.Node, members: readonly ast.Node[], want: Want): Provenance[] {
  const [key] = want.path;
  const inner = below(want);
  if (key === undefined || key === ITEM) {
    const isEmpty = members.every(isSpread);
    if (key === undefined && want.values.length > 0) {
      return isEmpty && members.length > 0 && wantsItself(want, '{}')
        ? members.flatMap((it) =>
            isSpread(it)
              ? tracer.trace(it.expression, { ...want, values: [...new Set([...want.values, ...NOTHING])] })
              : [],
          )
        : constant(holder, members.length === 0 ? '{}' : PRESENT, want);
    }
    const sources = members.flatMap((it) =>
      isSpread(it) ? tracer.trace(it.expression, want) : tracer.trace(valueOfMember(it), inner),
    );
    return sources.length > 0 ? sources : constant(holder, '{}', want);
  }

  const isComputed = (it: ast.Node): boolean => ast.isPropertyAssignment(it) && ast.isComputedPropertyName(it.name);
  const mayHold = (it: ast.Node): boolean => isSpread(it) || isComputed(it) || declaredName(it) === key;
  const index = members.findLastIndex(mayHold);
  const member = members[index];
  if (!member) return lacking(holder, want);
  if (!isSpread(member) && !isComputed(member)) return tracer.trace(valueOfMember(member), inner);
  const earlier = traceMembers(tracer, holder, members.slice(0, index), want);
  if (!isSpread(member)) return [...tracer.trace(valueOfMember(member), inner), ...earlier];

  const overrides = members.slice(0, index).some(mayHold);
  const isWritten = want.isWritten || (overrides && wantsItself(inner, 'undefined')) || undefined;
  const own = tracer.trace(member.expression, { ...want, isWritten, spreadAt: want.path.length });
  const lacks = (): Provenance[] => [
    ...(overrides ? tracer.trace(member.expression, { ...asking(want, ['undefined'], [key]), spreadAt: 1 }) : []),
    ...(isProps(tracer, member.expression) ? [] : tracer.trace(member.expression, asking(want, NOTHING))),
  ];
  return [...own, ...onlyIf(tracer, lacks, earlier)];
}

/** `{...props}` is always an object, unlike `{...(open && { title })}`. */
function isProps({ references }: Tracer, node: ast.Node): boolean {
  const home = ast.isIdentifier(node) ? references.declarationOf(node) : undefined;
  if (!home || !ast.isParameterDeclaration(home)) return node.getText() === 'this.props';
  return isCapitalised(declaredName(home.parent) ?? declaredName(home.parent.parent) ?? '');
}

/** For what is spread or looped over. Of all that can be, only arrays are modelled. */
export const traceIterated = (tracer: Tracer, node: ast.Node, want: Want): Provenance[] =>
  isList(tracer.checker, node) === false && !want.origin ? unknown(node) : tracer.trace(node, want);

export function traceItems(tracer: Tracer, holder: ast.Node, items: readonly ast.Node[], want: Want): Provenance[] {
  const [key] = want.path;
  const spreads = items.filter(isSpread);
  const fixed = items.length - spreads.length;
  if (key === undefined && want.values.length > 0) {
    const lengths = want.values.flatMap((value) => lengthOf(value) ?? []).filter((length) => length >= fixed);
    if (spreads.length === 0 || lengths.length === 0 || wantsItself(want, PRESENT))
      return constant(holder, listOf(items.length), want);
    // No part can be longer than what the fixed items leave.
    const shorter = Array.from({ length: Math.max(...lengths) - fixed + 1 }, (_, length) => listOf(length));
    return spreads
      .map(({ expression }) => traceIterated(tracer, expression, asking(want, shorter)))
      .reduce((all, part) => onlyIf(tracer, () => all, part));
  }
  const position = key !== undefined && /^\d+$/.test(key) && spreads.length === 0 ? Number(key) : undefined;
  if (position !== undefined)
    return items[position] ? tracer.trace(items[position], below(want)) : omitted(holder, below(want));
  const sources = items.flatMap((item) =>
    isSpread(item)
      ? traceIterated(tracer, item.expression, within(below(want), ITEM))
      : tracer.trace(item, below(want)),
  );
  return sources.length > 0 ? sources : obstacle(want.values.length > 0 ? 'different' : 'other-constant', holder);
}

export function traceResults(tracer: Tracer, fn: ast.Node, want: Want): Provenance[] {
  const sources = resultsOf(fn).flatMap((result) => tracer.trace(result, want));
  // The checker knows whether a `switch` has a case for every member.
  const nothing = { path: [RESULT], values: ['undefined'] };
  const mayEnd = (): boolean =>
    admitted(tracer.checker, tracer.checker.getTypeAtLocation(fn), nothing, false)?.length !== 0;
  return mayReturnNothing(fn) && mayEnd() ? [...sources, ...constant(fn, 'undefined', want)] : sources;
}

export function traceFunction(tracer: Tracer, fn: ast.Node, want: Want): Provenance[] {
  return want.path[0] === RESULT && isFunctionNode(fn)
    ? traceResults(tracer, fn, below(want))
    : constant(fn, PRESENT, want);
}
