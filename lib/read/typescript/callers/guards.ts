import * as ast from 'typescript/ast';
import { declaredName, isFunctionNode, keyText, unwrapped, visitAll } from '../component/syntax';
import { affects, changesTo, isOverAt, loansAfter } from './changes';
import { functionAt, isConst, isFresh, knownName, receiverOf } from './known-functions';
import { INVALID_DATE, ITEM, lengthOf, numberOf, PRESENT, textOf } from './need';
import type { Condition, Program } from './source';

const { SyntaxKind: Kind } = ast;

const UNKNOWN = Symbol('unknown');
/** Neither `null` nor `undefined`. */
const DEFINED = Symbol('defined');
const TRUTHY = Symbol('truthy');
const FALSY = Symbol('falsy');
const MAX_DEPTH = 40;

/** A variable, and the keys below it. */
export interface Access {
  root: ast.Node;
  keys: string[];
  /** Where the variable is read, which for an alias is its declaration. */
  at?: ast.Node;
  /** It passes a `?.`, so what holds it may be missing. */
  isOptional?: boolean;
}

function exits(statement: ast.Node | undefined): boolean {
  if (!statement) return false;
  if (ast.isBlock(statement)) return statement.statements.some(exits);
  if (ast.isIfStatement(statement)) return exits(statement.thenStatement) && exits(statement.elseStatement);
  return (
    ast.isReturnStatement(statement) || ast.isThrowStatement(statement) || ast.isBreakOrContinueStatement(statement)
  );
}

/** What must hold for the code after a statement to run. */
function conditionsAfter(statement: ast.Node | undefined): Condition[] {
  if (!statement || !ast.isIfStatement(statement)) return [];
  const { expression: node, thenStatement, elseStatement } = statement;
  if (exits(thenStatement)) return [{ node, holds: false }, ...conditionsAfter(elseStatement)];
  return exits(elseStatement) ? [{ node, holds: true }] : [];
}

const guardsIn = new WeakMap<ast.Node, Condition[]>();

/** The conditions of the branches that a node is in, and of the early returns before it. */
export function conditionsAround(start: ast.Node): Condition[] {
  const found: Condition[] = [];
  for (let node = start, parent = node.parent; parent; node = parent, parent = node.parent) {
    if (ast.isConditionalExpression(parent) && node !== parent.condition) {
      found.push({ node: parent.condition, holds: node === parent.whenTrue });
    } else if (ast.isIfStatement(parent) && node !== parent.expression) {
      found.push({ node: parent.expression, holds: node === parent.thenStatement });
    } else if (
      ast.isBinaryExpression(parent) &&
      node === parent.right &&
      ast.isLogicalOperator(parent.operatorToken.kind)
    ) {
      found.push({ node: parent.left, holds: parent.operatorToken.kind === Kind.AmpersandAmpersandToken });
    } else if ((ast.isBlock(parent) || ast.isCaseOrDefaultClause(parent)) && !ast.isFunctionDeclaration(node)) {
      // A function declaration is hoisted above the early returns.
      if (!guardsIn.has(parent)) guardsIn.set(parent, [...parent.statements].flatMap(conditionsAfter));
      const { pos } = node;
      found.push(...(guardsIn.get(parent) ?? []).filter((guard) => guard.node.end <= pos));
    }
  }
  return found;
}

/** The expressions that a function returns. */
export function resultsOf(fn: ast.Node): ast.Node[] {
  const { body } = fn as { body?: ast.Node };
  if (!body || !ast.isBlock(body)) return body ? [body] : [];
  const results: ast.Node[] = [];
  visitAll(body, (node) => {
    if (ast.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !ast.isFunctionLike(node);
  });
  return results;
}

export function mayReturnNothing(fn: ast.Node): boolean {
  const { body } = fn as { body?: ast.Node };
  if (!body || !ast.isBlock(body)) return false;
  let isBare = false;
  visitAll(body, (node) => {
    isBare ||= ast.isReturnStatement(node) && !node.expression;
    return !ast.isFunctionLike(node);
  });
  return isBare || !exits(body);
}

/** The same for every way to write one value: `props.user.name`, and `name` after `const { name } = user`. */
export function accessOf(program: Program, expression: ast.Node, depth = 0): Access | undefined {
  const node = unwrapped(expression);
  const isFixed = (it: ast.Node): boolean => changesTo(program, it).every(({ keys }) => keys.length > 0);
  const then = (holder: ast.Node, key: string | undefined): Access | undefined => {
    const access = key === undefined || depth > MAX_DEPTH ? undefined : accessOf(program, holder, depth + 1);
    if (!access) return undefined;
    const isOptional = access.isOptional || ast.isOptionalChain(node);
    return { root: access.root, keys: key ? [...access.keys, key] : access.keys, at: access.at ?? node, isOptional };
  };
  if (ast.isPropertyAccessExpression(node)) {
    if (!ast.isThisExpression(node.expression)) return then(node.expression, declaredName(node));
    // No other member of an instance is sure to stay the same during a render.
    const { text } = node.name;
    return text === 'props' || text === 'state' ? { root: node.getSourceFile(), keys: [text] } : undefined;
  }
  if (ast.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    if (ast.isStringLiteralLikeNode(key)) return then(node.expression, key.text);
    if (ast.isNumericLiteral(key)) return then(node.expression, `[${key.text}]`);
    const by = accessOf(program, key, depth + 1);
    const isSteady = by && !changesTo(program, by.root).some((it) => affects(it, { path: by.keys, values: ['0'] }));
    return then(node.expression, isSteady ? `[${by.root.pos}.${by.keys.join('.')}]` : undefined);
  }
  if (ast.isIdentifier(node)) {
    const declaration = program.references.declarationOf(node);
    return declaration && then(declaration, '');
  }
  const itself = { root: node, keys: [] };
  if (ast.isBindingElement(node)) {
    if (node.initializer || node.dotDotDotToken || !ast.isObjectBindingPattern(node.parent) || !isFixed(node))
      return itself;
    return then(node.parent.parent, keyText(node.propertyName ?? node.name)) ?? itself;
  }
  if (isConst(node) && node.initializer) return then(node.initializer, '') ?? itself;
  return ast.isVariableOrParameterDeclaration(node) ? itself : undefined;
}

/** Whether a part of a variable can no longer become this value, or cease to be it, once `at` has read it. */
export function isSettled(program: Program, { root, keys, at = root }: Access, value: string): boolean {
  const want = { path: keys, values: [value] };
  if (changesTo(program, root).some((change) => affects(change, want) && !isOverAt(change, at))) return false;
  const { initializer } = root as { initializer?: ast.Node };
  if (
    !initializer ||
    (keys.length === 0 && typeof sampleOf(value) !== 'object') ||
    (value === 'null' && keys.length === 0)
  )
    return true;
  // It may be another name for anything that it was made from.
  let isShared = false;
  visitAll(initializer, (node) => {
    const source = ast.isIdentifier(node) ? program.references.declarationOf(node) : undefined;
    const changes = source && program.references.isOwn(source) ? changesTo(program, source) : [];
    isShared ||= changes.some((change) => change.keys.length > 0 && !isOverAt(change, at));
    return !ast.isFunctionLike(node);
  });
  return !isShared;
}

function sampleOf(value: string): unknown {
  const length = lengthOf(value);
  if (length !== undefined) return Array.from({ length }, () => UNKNOWN);
  const named = {
    undefined,
    null: null,
    true: true,
    false: false,
    '{}': {},
    [PRESENT]: DEFINED,
    [INVALID_DATE]: new Date(NaN),
  };
  return Object.hasOwn(named, value)
    ? named[value as keyof typeof named]
    : (textOf(value) ?? numberOf(value) ?? UNKNOWN);
}

function truthOf(value: unknown): boolean | undefined {
  return value === UNKNOWN || value === DEFINED ? undefined : value !== FALSY && Boolean(value);
}

export const isTruthy = (value: string): boolean | undefined => truthOf(sampleOf(value));

const isKnown = (value: unknown): boolean => typeof value !== 'symbol';

const COMPARISONS: Partial<Record<ast.SyntaxKind, (a: number, b: number) => unknown>> = {
  [Kind.LessThanToken]: (a, b) => a < b,
  [Kind.LessThanEqualsToken]: (a, b) => a <= b,
  [Kind.GreaterThanToken]: (a, b) => a > b,
  [Kind.GreaterThanEqualsToken]: (a, b) => a >= b,
  [Kind.PlusToken]: (a, b) => a + b,
  [Kind.MinusToken]: (a, b) => a - b,
};

const TESTS = new Map<string, (value: never) => unknown>([
  ['Array.isArray', Array.isArray],
  ['isNaN', isNaN],
  ['isFinite', isFinite],
  ['Number.isNaN', Number.isNaN],
  ['Number.isFinite', Number.isFinite],
  ['Number.isInteger', Number.isInteger],
  ['Object.keys', (value) => Object.keys(value ?? {})],
  ['Object.values', (value) => Object.values(value ?? {})],
  ['Object.entries', (value) => Object.values(value ?? {}).map(() => UNKNOWN)],
]);

/** Works out conditions on the assumption that one variable, or a part of it, has a certain value. */
export class Assumption {
  /** A condition hands the value to code that could not be worked out. */
  isUnread = false;
  private readonly sample: unknown;

  constructor(
    private readonly program: Program,
    private readonly target: Access,
    private readonly value: string,
    private depth = 0,
  ) {
    this.sample = sampleOf(value);
  }

  breaks({ node, holds }: Condition): boolean {
    return truthOf(this.evaluate(node)) === !holds;
  }

  private evaluate(node: ast.Node): unknown {
    if (this.depth > MAX_DEPTH) return UNKNOWN;
    this.depth++;
    const value = this.valueOf(unwrapped(node));
    this.depth--;
    return value;
  }

  /** The keys from an expression down to the assumed value, if it holds it. */
  private keysFrom(node: ast.Node): string[] | undefined {
    const access = accessOf(this.program, node);
    const { root, keys } = this.target;
    const holds = access?.root === root && access.keys.every((key, index) => key === keys[index]);
    if (!holds) return undefined;
    const isLent = loansAfter(this.program, root, node, this.target.at).some((it) =>
      affects(it, { path: keys, values: [this.value] }),
    );
    const isSame =
      !isLent &&
      [access, this.target].every(({ at }) => !at || isSettled(this.program, { root, keys, at }, this.value));
    this.isUnread ||= !isSame;
    return isSame ? keys.slice(access.keys.length) : undefined;
  }

  private valueOf(node: ast.Node): unknown {
    if (ast.isStringLiteralLikeNode(node)) return node.text;
    if (ast.isNumericLiteral(node)) return Number(node.text);
    if (ast.isBooleanLiteral(node)) return ast.isTrueLiteral(node);
    if (ast.isNullLiteral(node)) return null;
    if (ast.isIdentifier(node) && node.text === 'undefined') return undefined;
    if (ast.isArrayLiteralExpression(node)) return node.elements.length === 0 ? [] : TRUTHY;
    const keys = this.keysFrom(node);
    if (keys?.length === 0) return this.sample;
    if (keys && this.target.isOptional && this.sample === undefined) return UNKNOWN;
    if (keys) return keys[0] === 'length' || keys[0]?.startsWith('[0') ? DEFINED : TRUTHY;
    if (ast.isIdentifier(node)) {
      const declaration = this.program.references.declarationOf(node);
      return declaration &&
        isConst(declaration) &&
        declaration.initializer &&
        changesTo(this.program, declaration).length === 0
        ? this.evaluate(declaration.initializer)
        : UNKNOWN;
    }
    if (ast.isAccessExpression(node)) {
      const holder = this.evaluate(node.expression);
      if (!isKnown(holder)) return UNKNOWN;
      const key = ast.isPropertyAccessExpression(node) ? node.name.text : this.evaluate(node.argumentExpression);
      return holder == null ? undefined : isKnown(key) ? Object(holder)[key as string] : UNKNOWN;
    }
    if (ast.isTypeOfExpression(node)) {
      const operand = this.evaluate(node.expression);
      return isKnown(operand) ? typeof operand : UNKNOWN;
    }
    if (ast.isPrefixUnaryExpression(node)) {
      const operand = this.evaluate(node.operand);
      if (node.operator === Kind.MinusToken && typeof operand === 'number') return -operand;
      const truth = node.operator === Kind.ExclamationToken ? truthOf(operand) : undefined;
      return truth === undefined ? UNKNOWN : !truth;
    }
    if (ast.isConditionalExpression(node)) {
      const truth = truthOf(this.evaluate(node.condition));
      return truth === undefined ? UNKNOWN : this.evaluate(truth ? node.whenTrue : node.whenFalse);
    }
    if (ast.isBinaryExpression(node)) return this.binary(node);
    return ast.isCallExpression(node) ? this.call(node) : UNKNOWN;
  }

  private binary({ left, right, operatorToken: { kind } }: ast.BinaryExpression): unknown {
    const [a, b] = [this.evaluate(left), this.evaluate(right)];
    if (kind === Kind.QuestionQuestionToken) return a === FALSY ? UNKNOWN : (a ?? b);
    if (ast.isLogicalOperator(kind)) {
      const decisive = kind === Kind.BarBarToken;
      if (truthOf(a) !== undefined) return truthOf(a) === decisive ? a : b;
      return truthOf(b) !== decisive ? UNKNOWN : decisive ? TRUTHY : FALSY;
    }
    if (kind === Kind.InKeyword) return isKnown(a) && isKnown(b) ? String(a) in Object(b) : UNKNOWN;
    if (kind === Kind.InstanceOfKeyword) return isKnown(a) && Object(a) !== a ? false : UNKNOWN;
    if (ast.isEqualityOperator(kind)) {
      const isLoose = kind === Kind.EqualsEqualsToken || kind === Kind.ExclamationEqualsToken;
      const isNegated = kind === Kind.ExclamationEqualsToken || kind === Kind.ExclamationEqualsEqualsToken;
      // A sample does not tell which object it is.
      if (Object(a) === a && Object(b) === b) return UNKNOWN;
      // oxlint-disable-next-line eqeqeq
      if (isKnown(a) && isKnown(b)) return (isLoose ? a == b : a === b) !== isNegated;
      return [a, b].some((it) => it == null) && [a, b].some((it) => it === DEFINED || it === TRUTHY)
        ? isNegated
        : UNKNOWN;
    }
    const compare = COMPARISONS[kind];
    return compare && isKnown(a) && isKnown(b) ? compare(a as number, b as number) : UNKNOWN;
  }

  private call(node: ast.CallExpression): unknown {
    const name = knownName(this.program, node.expression);
    const [first] = node.arguments;
    const only = (fn: ast.Node | undefined): ast.Node | undefined => {
      const results = fn && !mayReturnNothing(fn) ? resultsOf(fn) : [];
      return results.length === 1 ? results[0] : undefined;
    };
    const memoized =
      name === 'React.useMemo' && isFresh(this.program, node) ? only(functionAt(this.program, first)) : undefined;
    if (memoized) return this.evaluate(memoized);

    const fn = functionAt(this.program, node.expression);
    const index = node.arguments.findIndex((argument) => this.keysFrom(argument));
    const receiver = receiverOf(node);
    const held = receiver ? this.evaluate(receiver) : UNKNOWN;
    const inItems = receiver && this.keysFrom(receiver);
    let value: unknown = UNKNOWN;
    if (fn) value = this.inside(fn, only(fn), index, node.arguments[index] && this.keysFrom(node.arguments[index]));
    else if (held == null) value = undefined;
    else if (Array.isArray(held) && held.length === 0 && /^Array\.(?:some|find|at)$/.test(name)) value = FALSY;
    else if (typeof held === 'string' && declaredName(node.expression) === 'trim') value = held.trim();
    else if (held instanceof Date && declaredName(node.expression) === 'getTime') value = NaN;
    else if (inItems?.[0] === ITEM && name === 'Array.every') {
      const test = functionAt(this.program, first);
      value = truthOf(this.inside(test, only(test), 0, inItems.slice(1))) === false ? false : UNKNOWN;
    } else if (first) {
      const argument = this.evaluate(first);
      if (name === 'Boolean') value = truthOf(argument) ?? UNKNOWN;
      else if (isKnown(argument)) value = TESTS.get(name)?.(argument as never) ?? UNKNOWN;
    }
    this.isUnread ||= value === UNKNOWN && (index >= 0 || inItems !== undefined);
    return value;
  }

  /** What a function returns when the assumed value is at these keys of one parameter. */
  private inside(
    fn: ast.Node | undefined,
    result: ast.Node | undefined,
    index: number,
    keys: string[] | undefined,
  ): unknown {
    const root = fn && isFunctionNode(fn) ? fn.parameters[index] : undefined;
    if (!root || root.initializer || root.dotDotDotToken || !result || !keys) return UNKNOWN;
    return new Assumption(this.program, { ...this.target, root, keys, at: undefined }, this.value, this.depth).evaluate(
      result,
    );
  }
}
