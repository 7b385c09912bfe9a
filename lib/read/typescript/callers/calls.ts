import * as ast from 'typescript/ast';
import { declaredName, isFunctionNode } from '../component/syntax';
import { ancestors, calleeName } from './call-sites';
import { Assumption, functionAt, isTruthy, resultsOf } from './guards';
import { traceItems, traceResults } from './literals';
import { ITEM, lengthOf, listOf, PRESENT } from './need';
import { traceNumericCall } from './numbers';
import { fromOutside } from './outside-values';
import {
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
  VARIABLE,
  type Want,
  wantsItself,
  within,
} from './source';

const KEEPS_ITEMS = /^(?:sort|toSorted|reverse|toReversed)$/;

export const receiverOf = ({ expression }: ast.CallExpression): ast.Node | undefined =>
  ast.isPropertyAccessExpression(expression) ? expression.expression : undefined;

export function traceArgument(
  tracer: Tracer,
  call: ast.Node,
  args: readonly ast.Node[],
  { index, want }: Pick<Parameter, 'index' | 'want'>,
): Provenance[] {
  const spread = args.slice(0, index + 1).find(ast.isSpreadElement);
  if (spread) return tracer.trace(spread.expression, within(want, ITEM));
  return args[index] ? tracer.trace(args[index], want) : omitted(call, want);
}

/** The items that a `filter` or a `find` lets through. */
function traceChosen(tracer: Tracer, list: ast.Node, test: ast.Node | undefined, want: Want): Provenance[] {
  const fn = functionAt(tracer.references, test);
  const root = fn && isFunctionNode(fn) ? fn.parameters[0] : undefined;
  const passes = (value: string): boolean => {
    if (test?.getText() === 'Boolean') return want.path.length > 0 || isTruthy(value) !== false;
    if (!fn || !root) return true;
    const assumption = new Assumption(tracer.references, { root, keys: want.path }, value);
    return !resultsOf(fn).every((node) => assumption.breaks({ node, holds: true }));
  };
  const values = want.values.filter(passes);
  if (test && values.length === 0 && want.values.length > 0) return obstacle('guard', test);
  return tracer.trace(list, within({ ...want, values }, ITEM));
}

/** For the methods of arrays, and `Object.values` and its kin. Nothing for any other call. */
function traceListCall(tracer: Tracer, call: ast.CallExpression, list: ast.Node, want: Want): Provenance[] | undefined {
  const name = calleeName(call);
  const [first] = call.arguments;
  const isAboutLength = want.path.length === 0 && want.values.some((value) => lengthOf(value) !== undefined);
  const isAboutItems = want.path.length > 0 || want.values.length === 0;
  const aList = constant(call, PRESENT, want);
  if (list.getText() === 'Object' && first) {
    if (name === 'freeze') return tracer.trace(first, want);
    if (!/^(?:keys|values|entries)$/.test(name)) return undefined;
    if (wantsItself(want, listOf(0))) return tracer.trace(first, asking(want, ['{}']));
    return name === 'values' && isAboutItems ? tracer.trace(first, want) : undefined;
  }
  if (KEEPS_ITEMS.test(name)) return tracer.trace(list, want);
  if (name === 'split' && isAboutLength && want.values.every((value) => !lengthOf(value))) return aList;
  if (name === 'concat' && isAboutItems) return [list, ...call.arguments].flatMap((part) => tracer.trace(part, want));
  if (name === 'slice' && (isAboutItems || (first?.getText() ?? '0') === '0')) return tracer.trace(list, want);
  if (name === 'filter') {
    if (isAboutItems) return traceChosen(tracer, list, first, below(want));
    if (!isAboutLength) return aList;
    const lengths = want.values.flatMap((value) => lengthOf(value) ?? []);
    const isSure = first?.getText() === 'Boolean' && ast.isArrayLiteralExpression(list);
    const kept = isSure
      ? list.elements.filter((it) => ast.isObjectLiteralExpression(it) || ast.isStringLiteralLikeNode(it))
      : [];
    return kept.length > Math.max(...lengths) ? traceItems(tracer, list, kept, want) : supply('computed', call);
  }
  if (name === 'find' || name === 'findLast') {
    return wantsItself(want, 'undefined') ? supply('computed', call) : traceChosen(tracer, list, first, want);
  }
  const mapper = name === 'map' ? functionAt(tracer.references, first) : undefined;
  if (mapper && isAboutItems) return traceResults(tracer, mapper, below(want));
  if (name === 'map' && !isAboutItems)
    return isAboutLength
      ? tracer.trace(
          list,
          asking(
            want,
            want.values.filter((it) => lengthOf(it) !== undefined),
          ),
        )
      : aList;
  return undefined;
}

/** The function whose parameters are all that a call depends on, beside constants. */
function soleInputOf(tracer: Tracer, call: ast.CallExpression): ast.Node | undefined {
  if (/^use\p{Lu}/u.test(calleeName(call)) || ast.isAwaitExpression(call.parent)) return undefined;
  const receiver = receiverOf(call);
  const inputs = [...(receiver ? [receiver] : []), ...call.arguments]
    .flatMap((it) => tracer.trace(it, VARIABLE))
    .filter(isLive);
  const [input] = inputs;
  const isSole = input && inputs.every(({ is, node }) => is === 'parameter' && node === input.node);
  return isSole && ancestors(call).includes(input.node) ? input.node : undefined;
}

export function traceCall(tracer: Tracer, call: ast.CallExpression, want: Want): Provenance[] {
  const { references } = tracer;
  const name = calleeName(call);
  const [first] = call.arguments;
  const receiver = receiverOf(call);
  const absent =
    receiver && ast.isOptionalChain(call) && wantsItself(want, 'undefined')
      ? tracer.trace(receiver, asking(want, ['undefined', 'null']))
      : [];
  if (first && /^(?:useCallback|useDeferredValue|structuredClone)$/.test(name)) return tracer.trace(first, want);

  const fn = functionAt(references, name === 'useMemo' ? first : call.expression);
  if (fn) {
    const results = traceResults(tracer, fn, { ...want, conditions: name === 'useMemo' ? want.conditions : undefined });
    return results.flatMap((source) =>
      source.is === 'parameter' && source.node === fn
        ? traceArgument(tracer, call, call.arguments, {
            ...source,
            want: { ...source.want, conditions: want.conditions },
          })
        : source,
    );
  }
  const isOwnMethod = receiver && declaredName(call.expression) === name;
  const known =
    traceNumericCall(tracer, call, want) ?? (isOwnMethod ? traceListCall(tracer, call, receiver, want) : undefined);
  if (known) return [...absent, ...known];
  const sources = fromOutside(tracer, call, want);
  const doubt = want.values.length > 0 && sources.some(isLive) ? soleInputOf(tracer, call) : undefined;
  return doubt ? sources.map((source) => ({ ...source, doubt })) : sources;
}
