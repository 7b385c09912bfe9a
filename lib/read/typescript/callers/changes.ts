// Follows a variable's value forwards, to every place that can change it.
import * as ast from 'typescript/ast';
import { memoizedPair } from '../../../platform/memoize';
import { declaredName, innerOf, isFunctionNode, keyText } from '../component/syntax';
import { ancestors, isLogical } from './call-sites';
import { functionAt, knownName, stateOf } from './known-functions';
import { INVALID_DATE, ITEM, lengthOf } from './need';
import type { Program, Want } from './source';

const MAX_KEYS = 6;
/** A value that goes into a store reaches most of an application, by more ways than can be followed. */
const MAX_VISITS = 3000;
/** All the methods by which a list, a set, a map or a date changes itself. */
const CHANGES_ITSELF = /^(?:push|unshift|splice|pop|shift|fill|copyWithin|sort|reverse|add|delete|clear|set\w*)$/;
const CHANGES_ARGUMENT = /^(?:Object\.(?:assign|definePropert\w+|setPrototypeOf)|set|(?:define|delete)Property)$/;

export interface Change {
  node: ast.Node;
  /** The way to what is replaced. Empty for the variable itself. */
  keys: string[];
  /** What an assignment puts there. */
  value?: ast.Node;
  /** The name of the method that does it. */
  method?: string;
  /** The argument that a package is given, which keeps to its type. */
  lent?: ast.Node;
}

function writeTo(node: ast.Node): Omit<Change, 'keys'> | undefined {
  const { parent } = node;
  if (innerOf(parent) === node) return writeTo(parent);
  if (ast.isBinaryExpression(parent) && parent.left === node && ast.isAssignmentOperator(parent.operatorToken.kind)) {
    const isPlain = parent.operatorToken.kind === ast.SyntaxKind.EqualsToken && !writeTo(parent);
    return { node: parent, value: isPlain ? parent.right : undefined };
  }
  const isCounted =
    (ast.isPrefixUnaryExpression(parent) || ast.isPostfixUnaryExpression(parent)) &&
    [ast.SyntaxKind.PlusPlusToken, ast.SyntaxKind.MinusMinusToken].includes(parent.operator);
  const isLooped = (ast.isForOfStatement(parent) || ast.isForInStatement(parent)) && parent.initializer === node;
  if (isCounted || isLooped || ast.isDeleteExpression(parent)) return { node: parent };
  const pattern = isHeldBy(parent) && writeTo(parent);
  return pattern ? { node: pattern.node } : undefined;
}

const functionAround = (node: ast.Node): ast.Node => ancestors(node).find(isFunctionNode) ?? node.getSourceFile();

const isLiteral = (node: ast.Node): boolean =>
  ast.isArrayLiteralExpression(node) || ast.isObjectLiteralExpression(node);
const isSpread = (node: ast.Node): boolean => ast.isSpreadElement(node) || ast.isSpreadAssignment(node);
const isHeldBy = (node: ast.Node): boolean =>
  isLiteral(node) || isSpread(node) || ast.isPropertyAssignment(node) || ast.isShorthandPropertyAssignment(node);

/** Where the followed value is: an expression is its part at `keys`, inside `wraps` new lists or objects. */
type Reach = { keys: string[]; wraps: number };

const into = ({ keys, wraps }: Reach, key = ITEM): Reach =>
  wraps > 0 ? { keys, wraps: wraps - 1 } : { keys: [...keys, key], wraps };
const wrapped = ({ keys, wraps }: Reach): Reach => ({ keys, wraps: wraps + 1 });

/** `loans` are the other calls that hand the value to code that cannot be read. */
const usesFrom = memoizedPair((program: Program, start: ast.Node): { changes: Change[]; loans: Change[] } => {
  const { references } = program;
  const changes: Change[] = [];
  const loans: Change[] = [];
  const seen = new Map<ast.Node, Set<string>>();
  let visitsLeft = MAX_VISITS;
  const change = (at: Reach, found: Omit<Change, 'keys'>, key = ITEM): void => {
    if (at.wraps === 0) changes.push({ ...found, keys: [...at.keys, key] });
  };
  const usesOf = (declaration: ast.Node): ast.Node[] =>
    references
      .to(declaration)
      .map((use) => (ast.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use));

  function bound(declaration: ast.Node | undefined, at: Reach): void {
    const name = (declaration as { name?: ast.Node } | undefined)?.name;
    if (!declaration || !name) return;
    if (ast.isObjectBindingPattern(name) || ast.isArrayBindingPattern(name)) {
      for (const it of name.elements) bound(it, it.dotDotDotToken ? wrapped(into(at)) : into(at));
      return;
    }
    for (const use of usesOf(declaration)) follow(use, at);
    const setter = stateOf(program, declaration)?.setter;
    for (const { parent } of setter ? references.to(setter) : [])
      if (ast.isCallExpression(parent)) bound(parametersOf(parent.arguments[0])[0], at);
  }

  function codeOf(callee: ast.Node | undefined): ast.Node | undefined {
    const fn = callee && (isFunctionNode(callee) ? callee : references.declarationOf(callee));
    return fn && isFunctionNode(fn) && references.isOwn(fn) ? fn : functionAt(program, callee);
  }

  function parametersOf(callee: ast.Node | undefined): readonly ast.ParameterDeclaration[] {
    const code = codeOf(callee);
    return code && isFunctionNode(code) ? code.parameters : [];
  }

  function called(call: ast.CallExpression, method: string, at: Reach): void {
    if (CHANGES_ITSELF.test(method)) change(at, { node: call, method });
    for (const parameter of parametersOf(call.arguments[0]).slice(0, 2)) bound(parameter, into(at));
    if (/^(?:sort|reverse|fill)$/.test(method)) follow(call, at);
    else follow(call, /^(?:find(?:Last)?|at|get|pop|shift)$/.test(method) ? into(at) : wrapped(into(at)));
  }

  function given(call: ast.CallExpression, node: ast.Node, at: Reach): void {
    const index = call.arguments.findIndex((it) => it === node);
    const name = knownName(program, call.expression);
    const home = references.declarationOf(call.expression);
    const [state] = home && ast.isArrayBindingPattern(home.parent) ? home.parent.elements : [];
    const isSetter = state && stateOf(program, state)?.setter === home;
    if (CHANGES_ARGUMENT.test(name) && index === 0) change(at, { node: call });
    else if (/^(?:Object\.(?:values|assign)|Array\.(?:from|concat))$/.test(name)) follow(call, wrapped(into(at)));
    else if (!name && !isSetter && !codeOf(call.expression)) {
      const isCallback = home && references.isOwn(home);
      if (
        ast.isExpressionStatement(call.parent) &&
        (!isCallback || [start, home].map(functionAround).includes(functionAround(call)))
      )
        change(at, { node: call, lent: node });
      else if (at.wraps === 0) loans.push({ node: call, lent: node, keys: [...at.keys, ITEM] });
    }
    bound(parametersOf(call.expression)[index], at);
    // What a state is given is that state from then on.
    if (name === 'React.useState' && ast.isVariableDeclaration(call.parent)) bound(call.parent, wrapped(at));
    if (isSetter) bound(state, at);
  }

  function passed({ name, parent }: ast.JsxAttribute, at: Reach): void {
    const [props] = parametersOf((parent.parent as ast.JsxOpeningLikeElement).tagName);
    if (!props) return;
    if (ast.isObjectBindingPattern(props.name)) {
      for (const it of props.name.elements) if (keyText(it.propertyName ?? it.name) === name.getText()) bound(it, at);
    } else {
      for (const { parent: read } of usesOf(props))
        if (ast.isPropertyAccessExpression(read) && read.name.text === name.getText()) follow(read, at);
    }
  }

  function follow(node: ast.Node, at: Reach): void {
    const { parent } = node;
    const visits = seen.get(node) ?? new Set<string>();
    const visit = `${at.keys.join()} ${at.wraps}`;
    if (at.keys.length + at.wraps > MAX_KEYS || visits.has(visit) || visitsLeft-- <= 0) return;
    seen.set(node, visits.add(visit));
    if (ast.isAccessExpression(parent) && parent.expression === node) {
      const key = ast.isPropertyAccessExpression(parent) ? declaredName(parent) : undefined;
      const [write, call] = [writeTo(parent), parent.parent];
      if (write) change(at, key === 'length' ? { node: write.node } : write, key === 'length' ? ITEM : key);
      else if (ast.isCallExpression(call) && call.expression === parent) called(call, key ?? '', at);
      else follow(parent, into(at, key));
    } else if (ast.isCallExpression(parent) && parent.expression !== node) given(parent, node, at);
    else if (ast.isJsxExpression(parent) && ast.isJsxAttribute(parent.parent)) passed(parent.parent, at);
    else if (isHeldBy(parent)) follow(parent, isLiteral(parent) ? wrapped(at) : isSpread(parent) ? into(at) : at);
    else if (innerOf(parent) || ast.isConditionalExpression(parent)) follow(parent, at);
    else if (ast.isBinaryExpression(parent)) {
      if (isLogical(parent)) follow(parent, at);
      else if (parent.right === node && writeTo(parent.left)) bound(references.declarationOf(parent.left), at);
    } else if (ast.isForOfStatement(parent) && ast.isVariableDeclarationList(parent.initializer))
      bound(parent.initializer.declarations[0], into(at));
    else if (ast.isReturnStatement(parent) || ast.isArrowFunction(parent)) {
      const fn = ancestors(node).find(isFunctionNode);
      for (const site of fn ? program.callSites.of(fn) : []) if (site.kind === 'call') follow(site.node, at);
      if (fn && ast.isCallExpression(fn.parent) && knownName(program, fn.parent.expression) === 'React.useMemo')
        follow(fn.parent, at);
    } else if ((parent as { initializer?: ast.Node }).initializer === node) bound(parent, at);
  }

  for (const write of usesOf(start).map(writeTo)) if (write) changes.push({ ...write, keys: [] });
  bound(start, { keys: [], wraps: 0 });
  // A file stands for the instances of its classes.
  for (const { text, parent } of ast.isSourceFile(start)
    ? ['props', 'state'].flatMap((it) => references.named(it))
    : [])
    if (
      ast.isPropertyAccessExpression(parent) &&
      ast.isThisExpression(parent.expression) &&
      parent.getSourceFile() === start
    )
      follow(parent, { keys: [text], wraps: 0 });
  // What was not followed may do anything to it.
  if (visitsLeft < 0) changes.push({ node: start, keys: [ITEM] });
  return { changes, loans };
});

export const changesTo = (program: Program, start: ast.Node): Change[] => usesFrom(program, start).changes;

/** The calls of unread code that are given the value in the function that declares it. */
export const loansOf = (program: Program, start: ast.Node): Change[] =>
  usesFrom(program, start).loans.filter(({ node }) => functionAround(node) === functionAround(start));

/** The calls of unread code that are given the value after a guard has read it, and before `use` if that comes later. */
export const loansAfter = (program: Program, start: ast.Node, guard: ast.Node, use = guard): Change[] =>
  usesFrom(program, start).loans.filter(
    ({ node }) =>
      functionAround(node) === functionAround(guard) &&
      node.pos >= guard.end &&
      (use.pos < guard.end || node.end <= use.pos),
  );

/** Whether a change can make a difference to what is wanted. */
export function affects({ keys, method }: Change, { path, values }: Pick<Want, 'path' | 'values'>): boolean {
  const isAny = (key: string | undefined): boolean => !!key?.startsWith('[');
  if (!keys.every((key, at) => at >= path.length || key === path[at] || isAny(key) || isAny(path[at]))) return false;
  if (method === 'sort' || method === 'reverse') return /^\[?\d/.test(path[keys.length - 1] ?? '');
  if (keys.length <= path.length || values.length === 0) return true;
  const least = method === 'push' || method === 'unshift' ? 1 : 0;
  const isOfContents = (value: string): boolean =>
    value === '{}' || value === INVALID_DATE || (lengthOf(value) ?? -1) >= least;
  return keys.length === path.length + 1 && values.some(isOfContents);
}

/** Whether a change is over for good when this node is evaluated. */
export function isOverAt({ node: change }: Change, node: ast.Node): boolean {
  const around = ancestors(node);
  const repeats = ancestors(change).filter((it) => ast.isFunctionLike(it) || ast.isIterationStatement(it, false));
  const fn = repeats.find(ast.isFunctionLike);
  const isInSameLoop = repeats.some((it) => !ast.isFunctionLike(it) && around.includes(it));
  const isBefore = change.getSourceFile() === node.getSourceFile() && change.end <= node.pos;
  return isBefore && !isInSameLoop && (!fn || around.includes(fn));
}
