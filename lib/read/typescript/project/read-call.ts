import * as ast from 'typescript/ast';
import { type Checker, type Type, TypeFlags } from 'typescript/sync';
import { isKnownAs } from '../../../integrations';
import { slashed } from '../../../platform/paths';
import type { View } from '../compiler/view';
import { declaredName, innerOf, isFunctionNode, pathOf, visitAll } from '../component/syntax';
import { homeOf, homeOfFile } from '../types/homes';
import { literalOf } from './data-literal';
import type { ReadFacts, ReadKind, ReadSetting } from './facts';
import { Names } from './names';
import { queryNameOf } from './read-loaders';
import { isTelling, modelAt, plainly } from './type-arguments';

const MAX_STEPS = 36;
const MAX_DEPTH = 12;

type Typed = Pick<ReadFacts, 'within' | 'passesOn' | 'suffix'> & { type: Type | undefined };

/** A type parameter of the project's, which a caller fills in. */
function isOpen(type: Type | undefined): boolean {
  return !!type?.isTypeParameter() && homeOf(type.getSymbol()) === 'project';
}

/** The call that a stack frame points at. Source maps are often a few columns off, so its line has the last word. */
function callAt(source: ast.SourceFile, line: number, column: number): ast.CallExpression | undefined {
  if (line > source.getLineStarts().length) return undefined;
  const position = source.getPositionOfLineAndCharacter(line - 1, 0) + column - 1;
  const lineOf = (at: number): number => source.getLineAndCharacterOfPosition(at).line + 1;
  const calls: { call: ast.CallExpression; distance: number }[] = [];
  visitAll(source, (node) => {
    if (lineOf(node.end) < line || lineOf(node.pos) > line) return false;
    if (!ast.isCallExpression(node)) return true;
    const callee = ast.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
    const distance = Math.max(0, callee.getStart() - position, position - (node.arguments.pos - 1));
    if (lineOf(node.getStart()) <= line && lineOf(node.arguments.pos) >= line) calls.push({ call: node, distance });
    return true;
  });
  // In `useContext(Format)()`, the first call is within the callee of the second.
  const isSecond = ({ call }: (typeof calls)[number]): number => Number(ast.isCallExpression(call.expression));
  return calls.sort((a, b) => a.distance - b.distance || isSecond(a) - isSecond(b))[0]?.call;
}

function memberType(checker: Checker, type: Type | undefined, name: string): Type | undefined {
  const member = type?.getNonNullableType().getProperty(name);
  return member && checker.getTypeOfSymbol(member);
}

function awaited(checker: Checker, type: Type | undefined): Type | undefined {
  const result = type && checker.getAwaitedType(type);
  return result && plainly(result);
}

function resultOf(checker: Checker, callable: Type | undefined): Type | undefined {
  // It may also be a token that skips the query.
  const [signature] = (callable?.isUnionType() ? callable.getTypes() : [callable]).flatMap(
    (it) => it?.getCallSignatures() ?? [],
  );
  return awaited(checker, signature?.getReturnType());
}

/** The uses of a name in the function that declares it. */
function usesOf(name: ast.Node): ast.Node[] {
  let scope = name;
  while (!isFunctionNode(scope) && !ast.isSourceFile(scope)) scope = scope.parent;
  const uses: ast.Node[] = [];
  const isUse = (node: ast.Node): boolean =>
    ast.isIdentifier(node) && node.text === name.getText() && (node.parent as { name?: ast.Node }).name !== node;
  visitAll(scope, (node) => void (isUse(node) && uses.push(node)));
  return uses;
}

/** The uses of `data`, where a pattern takes that from a value. */
function takenApart(pattern: ast.Node): ast.Node[] {
  const bindings = ast.isObjectBindingPattern(pattern) ? [...pattern.elements] : [];
  const data = bindings.find((it) => (it.propertyName ?? it.name)?.getText() === 'data')?.name;
  return data ? usesOf(data) : [];
}

/** The function whose result this is. */
function returnedFrom(node: ast.Node): ast.Node | undefined {
  if (ast.isArrowFunction(node.parent)) return node.parent.body === node ? node.parent : undefined;
  let giver = ast.isReturnStatement(node.parent) ? node.parent : (undefined as ast.Node | undefined);
  while (giver && !isFunctionNode(giver)) giver = giver.parent;
  return giver;
}

/** Whether a function only gives a state its first value, so that no caller gets its result. */
const isFirstState = (fn: ast.Node): boolean => ast.isCallExpression(fn.parent) && calleeOf(fn.parent) === 'useState';

/** Where the result of a call's callback is next seen as it is. A list of such results is another value. */
function madeByCallback(call: ast.CallExpression): ast.Node[] {
  const [callee, { parent }] = [calleeOf(call), call];
  if (callee !== 'useState') return callee === 'map' || callee === 'flatMap' ? [] : [call];
  const [state] =
    ast.isVariableDeclaration(parent) && ast.isArrayBindingPattern(parent.name) ? parent.name.elements : [];
  return state && ast.isBindingElement(state) && state.name ? [state.name] : [];
}

/** The expressions that a value goes on to: through `await`, `.json()`, `.data`, `then` and variables. */
function nextOf(node: ast.Node): ast.Node[] {
  const { parent } = node;
  if (innerOf(parent) === node) return [parent];
  if (ast.isVariableDeclaration(parent) && parent.initializer === node)
    return ast.isIdentifier(parent.name) ? usesOf(parent.name) : takenApart(parent.name);
  if (ast.isBinaryExpression(parent) && /^(\?\?|\|\|)$/.test(parent.operatorToken.getText())) return [parent];
  if (ast.isCallExpression(parent) && parent.expression.getText() === 'JSON.parse') return [parent];
  if (ast.isConditionalExpression(parent) && parent.condition !== node) return [parent];
  const giver = returnedFrom(node);
  if (giver && ast.isCallExpression(giver.parent)) return madeByCallback(giver.parent);
  if (!ast.isPropertyAccessExpression(parent) || parent.expression !== node) return [];
  const call = ast.isCallExpression(parent.parent) ? parent.parent : undefined;
  const member = declaredName(parent);
  if (member === 'data') return [parent];
  if (call && (member === 'json' || member === 'catch' || member === 'finally')) return [call];
  const [callback] = call && member === 'then' ? call.arguments : [];
  const parameter = callback && isFunctionNode(callback) ? callback.parameters[0]?.name : undefined;
  if (!parameter || !call) return callback ? [callback] : [];
  // A callback that takes the value apart may give anything, such as an envelope of its own.
  if (!ast.isIdentifier(parameter)) return takenApart(parameter);
  const uses = usesOf(parameter);
  return uses.some((use) => ast.isPropertyAccessExpression(use.parent)) ? uses : [...uses, call];
}

/** What a setter or a callback takes: `Order[]` for `setOrders`, whose parameter may also be an updater. */
function withoutUpdater(type: Type | undefined): Type | undefined {
  const [action] = type?.getAliasSymbol()?.name === 'SetStateAction' ? type.getAliasTypeArguments() : [];
  return action ? plainly(action.getNonNullableType()) : type;
}

/** The word for one step of a value's way, such as `json` or `data`. */
function stepName(from: ast.Node, to: ast.Node): string {
  const [callback] = ast.isCallExpression(from.parent.parent) ? from.parent.parent.arguments : [];
  const isThen = declaredName(from.parent) === 'then' && callback && isFunctionNode(callback);
  const taker = isThen ? callback.parameters[0] : from.parent;
  const isTaken = taker && (ast.isVariableDeclaration(taker) || ast.isParameterDeclaration(taker));
  if (isTaken && ast.isObjectBindingPattern(taker.name)) return 'data';
  const named = ast.isCallExpression(to) ? to.expression : ast.isPropertyAccessExpression(to) ? to : undefined;
  return named?.getText() === 'JSON.parse' ? 'json' : (declaredName(named) ?? '');
}

const isResponse = (type: Type): boolean => !!type.getProperty('status') && !!type.getProperty('headers');

const ownFunction = (node: ast.Node): ast.Node =>
  isFunctionNode(node) || ast.isSourceFile(node) ? node : ownFunction(node.parent);

/** Whether it stands in a branch that ends by throwing, where a body is read as an error's and not as the reply. */
function isInFailure(node: ast.Node): boolean {
  if (isFunctionNode(node) || ast.isSourceFile(node)) return false;
  const last = ast.isBlock(node) && ast.isIfStatement(node.parent) ? node.statements.at(-1) : undefined;
  return (!!last && ast.isThrowStatement(last)) || isInFailure(node.parent);
}

/** The first type that the project states for a value as it flows on, and whether it was unpacked on the way. */
function statedType(checker: Checker, start: ast.Node, isRaw: (type: Type) => boolean): Typed {
  const pending = [{ node: start, steps: [] as string[] }];
  let returned: Typed = { type: undefined };
  let open: Typed | undefined;
  for (let count = 0, next; count < MAX_STEPS && (next = pending.shift()); count++) {
    const { node, steps } = next;
    const within = steps.includes('data') ? 'data' : steps.includes('json') ? 'json' : undefined;
    const own = awaited(checker, checker.getTypeAtLocation(node));
    const [callback] = node === start ? [] : (own?.getCallSignatures() ?? []);
    const stated = callback?.parameters.length
      ? checker.getParameterType(callback, 0)
      : isTelling(own) || isOpen(own)
        ? own
        : awaited(checker, checker.getContextualType(node as ast.Expression));
    const type = withoutUpdater(stated);
    if (isTelling(type) && !isRaw(type)) return { type, within };
    // A helper that hands the response on reads the body only to report a failure.
    if (
      isTelling(own) &&
      isResponse(own) &&
      !within &&
      ast.isReturnStatement(node.parent) &&
      ownFunction(node) === ownFunction(start)
    )
      return { type: undefined, passesOn: true };
    if (isOpen(type)) open ??= { type, within };
    const giver = returnedFrom(node);
    if (giver && !isFirstState(giver)) returned = { type: undefined, within, passesOn: true };
    const onward = nextOf(node).filter((it) => !isInFailure(it));
    pending.push(...onward.map((to) => ({ node: to, steps: [...steps, stepName(node, to)] })));
  }
  return { ...returned, ...open };
}

/** Whether the value that a call gives is what its function gives, but for being unpacked. */
function isReturned(node: ast.Node, depth = 0): boolean {
  const next = nextOf(node);
  if (next.length === 0) return returnedFrom(node) !== undefined;
  return depth < MAX_DEPTH && next.some((it) => isReturned(it, depth + 1));
}

function replyType(checker: Checker, call: ast.CallExpression): Typed {
  const own = awaited(checker, checker.getTypeAtLocation(call));
  const data = own && isResponse(own) ? memberType(checker, own, 'data') : undefined;
  if (isTelling(data)) return { type: data, within: 'data' };
  // What a package makes of a reply, such as the rows of a CSV file, says nothing of the reply itself.
  const callee = checker.getResolvedSignature(call)?.declaration?.path;
  // A client with interceptors returns what they make, and takes the type of that from its caller.
  const client = ast.isPropertyAccessExpression(call.expression) ? call.expression.expression : call.expression;
  const isStated = call.typeArguments ?? checker.getTypeAtLocation(client)?.getProperty('interceptors');
  const isMadeOf = !isStated && callee !== undefined && homeOfFile(callee) === 'package';
  return statedType(checker, call, (type) => isResponse(type) || (isMadeOf && type === own));
}

/** What a query's function gives, which `select` may change before it is `data`. */
function queryType(checker: Checker, call: ast.CallExpression): Type | undefined {
  const options = call.arguments.map((argument) => checker.getTypeAtLocation(argument));
  const given = options.map((type) => memberType(checker, type, 'queryFn') ?? memberType(checker, type, 'mutationFn'));
  const own = given.map((type) => resultOf(checker, type)).find((type) => isTelling(type) || isOpen(type));
  if (own || /\bselect:/.test(call.getText())) return own;
  const result = awaited(checker, checker.getTypeAtLocation(call));
  const [picker] = options.flatMap((it) => memberType(checker, it, 'selectFromResult')?.getCallSignatures() ?? []);
  const whole = picker?.parameters.length ? checker.getParameterType(picker, 0) : undefined;
  const state = whole ?? (result && checker.isTupleType(result) ? memberType(checker, result, '1') : result);
  const held = memberType(checker, state, 'data');
  // Without `undefined`, a type parameter would pass for an object.
  const open = held?.isUnionType() && held.getTypes().find(({ flags }) => flags & TypeFlags.Instantiable);
  if (open) return plainly(open);
  const data = held && plainly(held.getNonNullableType());
  const pages = state?.getProperty('setSize')
    ? data
    : data?.getProperty('pageParams') && memberType(checker, data, 'pages');
  return pages ? memberType(checker, pages, 'at')?.getCallSignatures()[0]?.getReturnType().getNonNullableType() : data;
}

/** What a query is declared to fail with, unless any `Error` will do. */
function errorType(checker: Checker, call: ast.CallExpression): Type | undefined {
  const error = memberType(checker, checker.getTypeAtLocation(call), 'error')?.getNonNullableType();
  return error?.getSymbol()?.name === 'Error' ? undefined : error;
}

/** One of the queries that a call is given as a list. What is made of them all is not the type of one, at any caller. */
function partType(checker: Checker, queries: Type, part = 0): Typed {
  const isTuple = checker.isTupleType(queries);
  const each = memberType(checker, queries, 'at')?.getCallSignatures()[0]?.getReturnType().getNonNullableType();
  const options = (isTuple && memberType(checker, queries, String(part))) || (each?.isUnionType() ? undefined : each);
  return { type: resultOf(checker, memberType(checker, options, 'queryFn')), suffix: isTuple ? `[${part}]` : '' };
}

/** What a selector is given, or without one what the hook returns. */
function stateType(checker: Checker, call: ast.CallExpression): Type | undefined {
  const signatures = call.arguments.flatMap((argument) => checker.getTypeAtLocation(argument).getCallSignatures());
  const [selector] = signatures.filter(({ parameters }) => parameters.length > 0);
  return selector ? checker.getParameterType(selector, 0) : checker.getTypeAtLocation(call);
}

const TYPES: Record<
  Exclude<ReadKind, 'selector'>,
  (checker: Checker, call: ast.CallExpression, part?: number) => Typed
> = {
  context: (checker, call) => ({ type: checker.getTypeAtLocation(call) }),
  result: (checker, call) => statedType(checker, call, () => false),
  query(checker, call, part) {
    const [first] = call.arguments;
    const queries = first && memberType(checker, checker.getTypeAtLocation(first), 'queries');
    return queries ? partType(checker, queries, part) : { type: queryType(checker, call), passesOn: true };
  },
  state: (checker, call) => ({ type: stateType(checker, call), passesOn: true }),
  argument: (checker, { typeArguments }) => ({
    type: typeArguments?.[0] && checker.getTypeAtLocation(typeArguments[0]),
  }),
  reply: replyType,
  cookie: () => ({ type: undefined, passesOn: true }),
  stored: (checker, call) =>
    statedType(checker, call, (type) => !!(type.getNonNullableType().flags & TypeFlags.String)),
};

function ownerOf(call: ast.CallExpression): string | undefined {
  let owner: string | undefined;
  for (let node: ast.Node = call; !ast.isSourceFile(node); node = node.parent) {
    if (ast.isFunctionDeclaration(node) || ast.isVariableDeclaration(node)) owner = declaredName(node);
  }
  return owner;
}

const calleeOf = ({ expression }: ast.CallExpression): string =>
  pathOf(expression)?.at(-1) ?? declaredName(expression) ?? '';

const isOwnHook = (name = ''): boolean =>
  /^use\p{Lu}/u.test(name) && name !== 'useContext' && !isKnownAs('dataHook', name);

/** The hook or function that makes the call has the name that its users know. In a component, the call's key tells. */
export function labelOf(call: ast.CallExpression): string {
  const [owner, callee] = [ownerOf(call), calleeOf(call)];
  // All the callers of a hook that takes no type read the same thing.
  if (isOwnHook(callee) && !call.typeArguments) return `${callee}()`;
  if (owner && /^\p{Ll}/u.test(owner)) return `${owner}()`;
  const [first] = call.arguments;
  const key = first && /^\{[^]*?Key: *(\[[^\]]{0,40}\])|^([`'"].{0,50}|[\w.]+)$/.exec(first.getText());
  return `${pathOf(call.expression)?.join('.') ?? declaredName(call.expression) ?? 'call'}(${(key?.[1] ?? key?.[2] ?? '').replaceAll(/\s+/g, ' ')})`;
}

/** The name of a call that tells its callee what to read, by a type or by an address. */
function askingLabel(checker: Checker, call: ast.CallExpression): string | undefined {
  const text = call.arguments.map((it) => it.getText()).join();
  const literal = /(['"`])(?:(?!\1).){1,60}\1/.exec(text)?.[0];
  const callee = checker.getResolvedSignature(call)?.declaration?.path;
  if (callee === undefined || homeOfFile(callee) !== 'project') return undefined;
  const isGeneric = checker.getTypeAtLocation(call.expression)?.getCallSignatures()[0]?.typeParameters?.length;
  if (!isGeneric && !literal) return undefined;
  const owner = ownerOf(call);
  if (owner && /^\p{Ll}/u.test(owner)) return `${owner}()`;
  return `${pathOf(call.expression)?.join('.') ?? calleeOf(call)}(${literal ?? ''})`;
}

/** The first parameter of the innermost function at a position. */
function parameterAt(source: ast.SourceFile, line: number, column: number): ast.Node | undefined {
  if (line > source.getLineStarts().length) return undefined;
  const position = source.getPositionOfLineAndCharacter(line - 1, 0) + column - 1;
  let parameter: ast.Node | undefined;
  visitAll(source, (node) => {
    if (position < node.pos || position >= node.end) return false;
    if (isFunctionNode(node)) parameter = node.parameters[0];
    return true;
  });
  return parameter;
}

/** What the project says of the value that the call at this position brings in. */
export function readCall(
  view: View,
  at: { file: string; line: number; column: number } & ReadSetting,
  kind: ReadKind,
): ReadFacts | null {
  const { checker } = view;
  const source = view.file(at.file);
  if (kind === 'selector') {
    const parameter = source && parameterAt(source, at.line, at.column);
    const type = parameter && checker.getTypeAtLocation(parameter);
    return { label: 'state', callee: '', hooks: [], ...(isTelling(type) && modelAt(view, type, [])) };
  }
  const call = source && callAt(source, at.line, at.column);
  if (!call) return kind === 'cookie' ? { label: 'cookie', callee: '', hooks: [], passesOn: true } : null;
  const below = (at.below ?? []).map(({ file, line, column }) => {
    const text = view.file(slashed(file));
    return text && callAt(text, line, column);
  });
  if (below.includes(undefined)) return null;
  const calls = [...(below as ast.CallExpression[]), call];
  const [innermost = call] = calls;
  const { type, ...flow } = TYPES[kind](checker, innermost, at.part);
  const [first] = call.arguments;
  const context = kind === 'context' && first ? new Names(checker).of(first) : undefined;
  const key = kind === 'cookie' ? literalOf(checker, first) : undefined;
  const [owner, callee] = [ownerOf(call), calleeOf(call)];
  const facts: ReadFacts = {
    ...flow,
    label: labelOf(call) + (flow.suffix ?? ''),
    isReturned: kind === 'reply' && isReturned(call),
    asks: askingLabel(checker, call),
    callee,
    hooks: [owner ?? '', callee].filter(isOwnHook),
    query: kind === 'query' ? queryNameOf(checker, first) : undefined,
    context: context && { id: context.id, name: context.name },
    key: typeof key === 'string' && /^\w[\w.:-]*$/.test(key) ? key : undefined,
  };
  const isAsking = kind === 'query' || kind === 'reply';
  if (!type || !(isAsking || isTelling(type))) return facts;
  const error = kind === 'query' ? errorType(checker, innermost) : undefined;
  return { ...facts, ...modelAt(view, type, calls), error: error && modelAt(view, error, calls).model };
}
