import * as ast from 'typescript/ast';
import { isFunctionNode } from '../component/syntax';
import { isList } from './admits';
import { ancestors, calleeName } from './call-sites';
import { Assumption, isTruthy, resultsOf } from './guards';
import { functionAt, isFresh, knownName, receiverOf } from './known-functions';
import { traceResults } from './literals';
import { ITEM, lengthOf, listOf, numberOf, PRESENT } from './need';
import { traceNumericCall } from './numbers';
import { fromOutside, unread } from './outside-values';
import {
  anywhere,
  asking,
  below,
  constant,
  isLive,
  obstacle,
  omitted,
  type Parameter,
  type Provenance,
  supply,
  type Tracer,
  unknown,
  VARIABLE,
  type Want,
  wantsItself,
  within,
} from './source';

/** What is worked out from its inputs alone, unlike what is read from a page or parsed. */
const COMPUTES = /^(?:(?:Array|Object|String|Number|Math|Set|Map)\b|React\.use(?:Reducer|Ref|State|Memo)$)/;

export function traceArgument(
  tracer: Tracer,
  call: ast.Node,
  args: readonly ast.Node[],
  { index, want }: Pick<Parameter, 'index' | 'want'>,
): Provenance[] {
  const spread = args.slice(0, index + 1).find(ast.isSpreadElement);
  if (spread) return want.origin ? tracer.trace(spread.expression, within(want, ITEM)) : unknown(spread);
  return args[index] ? tracer.trace(args[index], want) : omitted(call, want);
}

/** The items that a `filter` or a `find` lets through. */
function traceChosen(tracer: Tracer, list: ast.Node, test: ast.Node | undefined, want: Want): Provenance[] {
  const fn = functionAt(tracer, test);
  const root = fn && isFunctionNode(fn) ? fn.parameters[0] : undefined;
  const passes = (value: string): boolean => {
    if (test && knownName(tracer, test) === 'Boolean') return want.path.length > 0 || isTruthy(value) !== false;
    if (!fn || !root || root.initializer) return true;
    const assumption = new Assumption(tracer, { root, keys: want.path }, value);
    return !resultsOf(fn).every((node) => assumption.breaks({ node, holds: true }));
  };
  const values = want.values.filter(passes);
  if (test && values.length === 0 && want.values.length > 0) return obstacle('guard', test);
  return tracer.trace(list, within({ ...want, values }, ITEM));
}

/** For the methods of arrays, and `Object.values` and its kin. Nothing for any other call. */
function traceListCall(tracer: Tracer, call: ast.CallExpression, list: ast.Node, want: Want): Provenance[] | undefined {
  const name = knownName(tracer, call.expression);
  const [first, second] = call.arguments;
  const lengths = want.path.length === 0 ? want.values.flatMap((value) => lengthOf(value) ?? []) : [];
  const isAboutItems = want.path.length > 0 || want.values.length === 0;
  const isOnlyEmpty = lengths.length > 0 && lengths.length === want.values.length && Math.max(...lengths) === 0;
  const aList = constant(call, PRESENT, want);
  const asLong = (): Provenance[] =>
    lengths.length > 0 && !wantsItself(want, PRESENT) ? tracer.trace(list, asking(want, lengths.map(listOf))) : aList;
  switch (name) {
    case 'Object.freeze':
      return first && tracer.trace(first, want);
    case 'Object.keys':
    case 'Object.values':
    case 'Object.entries':
      if (first && isOnlyEmpty) return tracer.trace(first, asking(want, ['{}', listOf(0)]));
      return first && name === 'Object.values' && isAboutItems ? tracer.trace(first, anywhere(want)) : undefined;
    case 'String.split':
      return isOnlyEmpty && !second && first && ast.isStringLiteral(first) && first.text !== '' ? aList : undefined;
    case 'Array.sort':
    case 'Array.toSorted':
    case 'Array.reverse':
    case 'Array.toReversed':
      return tracer.trace(list, anywhere(want));
    case 'Array.slice': {
      const end = second ? (ast.isNumericLiteral(second) ? Number(second.text) : 0) : Infinity;
      const keepsLength = (first?.getText() ?? '0') === '0' && lengths.length > 0 && Math.max(...lengths) < end;
      return isAboutItems || keepsLength ? tracer.trace(list, anywhere(want)) : undefined;
    }
    case 'Array.concat':
      return isAboutItems && call.arguments.every((it) => isList(tracer.checker, it))
        ? [list, ...call.arguments].flatMap((part) => tracer.trace(part, anywhere(want)))
        : undefined;
    case 'Array.filter':
      if (isAboutItems) return traceChosen(tracer, list, first, below(want));
      if (lengths.length === 0) return aList;
      return ast.isArrayLiteralExpression(list) &&
        first &&
        knownName(tracer, first) === 'Boolean' &&
        list.elements.filter(isSurelyTruthy).length > Math.max(...lengths)
        ? aList
        : supply('computed', call);
    case 'Array.find':
    case 'Array.findLast':
      return wantsItself(want, 'undefined') ? supply('computed', call) : traceChosen(tracer, list, first, want);
    case 'Array.map': {
      const mapper = functionAt(tracer, first);
      return isAboutItems
        ? mapper && traceResults(tracer, mapper, { ...below(want), conditions: undefined })
        : asLong();
    }
    default:
      return undefined;
  }
}

const isSurelyTruthy = (node: ast.Node): boolean =>
  ast.isObjectLiteralExpression(node) || (ast.isStringLiteralLikeNode(node) && node.text !== '');

/** It may return what it was given in an earlier render. */
const isHookCall = (call: ast.CallExpression): boolean => /^use\p{Lu}/u.test(calleeName(call));

/** The function whose parameters are all that a call depends on, beside constants. */
function soleInputOf(tracer: Tracer, call: ast.CallExpression): ast.Node | undefined {
  if (isHookCall(call) || ast.isAwaitExpression(call.parent)) return undefined;
  const receiver = receiverOf(call);
  const inputs = [...(receiver ? [receiver] : []), ...call.arguments]
    .flatMap((it) => tracer.trace(it, VARIABLE))
    .filter(isLive);
  const [input] = inputs;
  const isSole = input && inputs.every(({ is, node }) => is === 'parameter' && node === input.node);
  return isSole && ancestors(call).includes(input.node) ? input.node : undefined;
}

export function traceCall(tracer: Tracer, call: ast.CallExpression, want: Want): Provenance[] {
  const name = knownName(tracer, call.expression);
  const [first] = call.arguments;
  const receiver = receiverOf(call);
  const absent =
    receiver && ast.isOptionalChain(call) && wantsItself(want, 'undefined')
      ? tracer.trace(receiver, asking(want, ['undefined', 'null']))
      : [];
  if (first && (name === 'React.useCallback' || name === 'structuredClone')) return tracer.trace(first, want);
  // It may be the value of an earlier render, of which this render's guards say nothing.
  if (name === 'React.useDeferredValue')
    return call.arguments.flatMap((it) => tracer.trace(it, { ...want, conditions: undefined }));

  const isMemo = name === 'React.useMemo';
  const fn = functionAt(tracer, isMemo ? first : call.expression);
  if (fn) {
    const conditions = isMemo && isFresh(tracer, call) ? want.conditions : undefined;
    const results = [...absent, ...traceResults(tracer, fn, { ...want, conditions })];
    return results.flatMap((source) =>
      source.is === 'parameter' && source.node === fn
        ? traceArgument(tracer, call, call.arguments, {
            ...source,
            want: { ...source.want, conditions: isHookCall(call) ? undefined : want.conditions },
          })
        : source,
    );
  }
  const known = traceNumericCall(tracer, call, want) ?? (receiver && traceListCall(tracer, call, receiver, want));
  if (known) return [...absent, ...known];
  const isOfNumbers = want.values.every((value) => numberOf(value) !== undefined);
  if (COMPUTES.test(name) && (!want.strict || isOfNumbers || name.startsWith('React.')))
    return unread(tracer, call, want);
  const sources = fromOutside(tracer, call, want);
  if (!want.origin && sources.some((it) => it.is === 'obstacle' && it.kind === 'trusted')) {
    // What comes out is trusted no more than what goes in.
    const inputs = [...(receiver ? [receiver] : []), ...call.arguments].flatMap((it) =>
      tracer.trace(it, { path: [], values: want.values, strict: true }),
    );
    if (name && tracer.canSupply(inputs, 'user')) return supply('user', call);
    if (tracer.canSupply(inputs.filter((it) => it.is !== 'supply' || it.kind !== 'constant'))) return unknown(call);
  }
  const doubt = want.values.length > 0 && sources.some(isLive) ? soleInputOf(tracer, call) : undefined;
  return doubt ? sources.map((source) => ({ ...source, doubt })) : sources;
}
