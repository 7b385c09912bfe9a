// What a component's code shows of its props, from syntax alone. All of it is a guess.
import * as ast from 'typescript/ast';
import type { Field, Schema } from '../../../schema/schema';
import { primitiveIn } from '../types/doc-comment';
import { declaredName, type Implementation, innerOf, isFunctionNode, keyText, unwrapped, visitAll } from './syntax';

const { SyntaxKind } = ast;
const MAX_DEPTH = 8;

/** From the surest sign to the weakest. */
const KINDS = [
  'function',
  'component',
  'array',
  'date',
  'string',
  'number',
  'object',
  'text',
  'boolean',
  'node',
  'flag',
] as const;
type Kind = (typeof KINDS)[number];

const METHODS: [Kind, RegExp][] = [
  [
    'array',
    /^(?:map|flatMap|filter|forEach|reduce|some|every|find|findIndex|findLast|sort|toSorted|join|reverse|flat)$/,
  ],
  [
    'string',
    /^(?:to(?:Locale)?(?:Upper|Lower)Case|trim\w*|split|replace(?:All)?|charAt|(?:starts|ends)With|substr(?:ing)?|pad(?:Start|End)|match|localeCompare)$/,
  ],
  ['number', /^(?:toFixed|toPrecision|toExponential)$/],
  [
    'date',
    /^(?:get(?:UTC)?(?:Time|FullYear|Month|Date|Day|Hours|Minutes)|to(?:ISO|Date|LocaleDate|LocaleTime)String)$/,
  ],
  ['text', /^(?:length|slice|includes|indexOf|concat|at|toString|toLocaleString)$/],
];
const ARITHMETIC = /^(?:[-*/%<>]|\*\*|[<>]=)$/;

/** How one value is used. */
export class Usage {
  readonly members: Map<string, Usage> = new Map();
  private readonly kinds = new Set<Kind>();
  private readonly literals = new Set<string>();
  private readonly visited = new Set<ast.Node>();
  private item: Usage | undefined;
  isNeeded = false;
  mayBeAbsent = false;
  default: Field['default'];

  constructor(private readonly depth = 0) {}

  private member(name: string): Usage {
    const usage = this.members.get(name) ?? new Usage(this.depth + 1);
    this.members.set(name, usage);
    this.kinds.add('object');
    return usage;
  }

  private items(): Usage {
    this.kinds.add('array');
    return (this.item ??= new Usage(this.depth + 1));
  }

  /** The value falls back on this expression. */
  defaultsTo(expression: ast.Node): void {
    const node = unwrapped(expression);
    this.mayBeAbsent = true;
    this.resembles(node);
    if (this.default === undefined) this.default = primitiveIn(node.getText());
  }

  /** Each property of an object literal is a default, as in `defaultProps`. */
  takesDefaults(literal: ast.Node): void {
    for (const property of ast.isObjectLiteralExpression(literal) ? literal.properties : []) {
      const name = declaredName(property);
      if (name !== undefined)
        this.member(name).defaultsTo(ast.isPropertyAssignment(property) ? property.initializer : property);
    }
  }

  private resembles(node: ast.Node): void {
    const kind = typeof (primitiveIn(node.getText()) ?? undefined);
    if (kind === 'string' || kind === 'number' || kind === 'boolean') this.kinds.add(kind);
    else if (isFunctionNode(node)) this.kinds.add('function');
    else if (ast.isArrayLiteralExpression(node))
      node.elements.reduce((item, element) => (item.resembles(element), item), this.items());
    else if (ast.isNewExpression(node) && node.expression.getText() === 'Date') this.kinds.add('date');
    else if (ast.isObjectLiteralExpression(node)) {
      this.kinds.add('object');
      for (const property of node.properties) {
        if (ast.isPropertyAssignment(property))
          this.member(declaredName(property) ?? '').resembles(property.initializer);
      }
    }
  }

  /** The value is given this name, or destructured, within `scope`. */
  boundTo(name: ast.Node | undefined, scope: ast.Node): void {
    if (!name || this.depth > MAX_DEPTH) return;
    if (ast.isIdentifier(name)) return mentionsOf(name, scope).forEach((mention) => this.usedAt(mention));
    if (!ast.isObjectBindingPattern(name) && !ast.isArrayBindingPattern(name)) return;
    this.isNeeded = true;
    for (const element of name.elements) {
      const key = keyText(element.propertyName ?? element.name);
      const part = element.dotDotDotToken
        ? this
        : ast.isArrayBindingPattern(name)
          ? this.items()
          : key === undefined
            ? undefined
            : this.member(key);
      if (element.initializer) part?.defaultsTo(element.initializer);
      part?.boundTo(element.name, scope);
    }
  }

  /** The value is that of this expression. */
  usedAt(node: ast.Node): void {
    const { parent } = node;
    if (this.depth > MAX_DEPTH || this.visited.has(node)) return;
    this.visited.add(node);
    if (innerOf(parent) === node) this.usedAt(parent);
    else if (ast.isPropertyAccessExpression(parent)) this.readFrom(parent, parent.name.text);
    else if (ast.isElementAccessExpression(parent) && parent.expression === node) this.indexedAt(parent);
    else if (ast.isCallExpression(parent) && parent.expression === node) this.dereferenced(parent, 'function');
    else if (ast.isVariableDeclaration(parent)) this.boundTo(parent.name, scopeOf(parent));
    else if (ast.isBinaryExpression(parent)) this.operandOf(parent, node);
    else if (ast.isJsxOpeningLikeElement(parent)) this.dereferenced(parent, 'component');
    else if (ast.isJsxExpression(parent))
      this.kinds.add(
        !ast.isJsxAttribute(parent.parent)
          ? 'node'
          : /^on[A-Z]/.test(parent.parent.name.getText())
            ? 'function'
            : 'flag',
      );
    else if (ast.isTemplateSpan(parent)) this.kinds.add('text');
    else if (ast.isForOfStatement(parent) || ast.isSpreadElement(parent)) this.dereferenced(parent, 'array');
    else if (ast.isConditionalExpression(parent) && parent.condition !== node) this.usedAt(parent);
    else if (ast.isConditionalExpression(parent) || ast.isIfStatement(parent) || ast.isPrefixUnaryExpression(parent))
      this.tested();
  }

  private tested(): void {
    this.mayBeAbsent = true;
    this.kinds.add('boolean');
  }

  private dereferenced(access: ast.Node, kind: Kind): void {
    this.kinds.add(kind);
    if ((access as { questionDotToken?: unknown }).questionDotToken) this.mayBeAbsent = true;
    else this.isNeeded = true;
  }

  private readFrom(access: ast.Node, name: string): void {
    const call = ast.isCallExpression(access.parent) && access.parent.expression === access ? access.parent : undefined;
    const isMethod = this.depth > 0 && (call || name === 'length');
    const kind = (isMethod && METHODS.find(([, names]) => names.test(name))?.[0]) || 'object';
    this.dereferenced(access, kind);
    if (kind === 'object') return this.member(name).usedAt(access);
    const callback = call?.arguments[0];
    if (kind === 'array' && callback && isFunctionNode(callback))
      this.items().boundTo(callback.parameters[name === 'reduce' ? 1 : 0]?.name, callback);
    if (call && /^(?:filter|sort|toSorted|slice|reverse)$/.test(name)) this.usedAt(call);
  }

  private indexedAt(access: ast.ElementAccessExpression): void {
    const key = access.argumentExpression;
    if (ast.isStringLiteralLikeNode(key)) return this.readFrom(access, key.text);
    this.dereferenced(access, 'object');
    if (ast.isNumericLiteral(key) && this.depth > 0) this.items().usedAt(access);
  }

  private operandOf(binary: ast.BinaryExpression, node: ast.Node): void {
    const operator = binary.operatorToken.getText();
    const other = binary.left === node ? binary.right : binary.left;
    if (ARITHMETIC.test(operator)) this.kinds.add('number');
    else if (operator === '+') this.kinds.add(ast.isNumericLiteral(other) ? 'number' : 'text');
    else if (operator === '&&' && binary.left === node) this.tested();
    else if ((operator === '||' || operator === '??') && binary.left === node) {
      this.mayBeAbsent = true;
      this.resembles(other);
      this.usedAt(binary);
    } else if (/^[!=]==?$/.test(operator)) {
      if (ast.isStringLiteralLikeNode(other)) this.literals.add(other.text);
      this.resembles(other);
      if (!/^(?:null|undefined|void 0)$/.test(other.getText())) return;
      this.mayBeAbsent = true;
      // A default, as compilers spell it.
      if (ast.isConditionalExpression(binary.parent) && operator === '===') this.defaultsTo(binary.parent.whenTrue);
    }
  }

  /** `isProps`: a prop that is only passed on may well be absent, whereas data has the fields that are read from it. */
  fields(isProps: boolean): Field[] {
    return [...this.members].map(([name, usage]) => ({
      name,
      schema: usage.schema(name),
      optional: usage.mayBeAbsent || (isProps && !usage.isNeeded) || undefined,
      default: usage.default,
    }));
  }

  schema(name = ''): Schema {
    const kind = KINDS.find((it) => this.kinds.has(it) && !(it === 'boolean' && this.kinds.has('node')));
    const isUnsure = kind === undefined || kind === 'flag' || kind === 'boolean';
    return {
      ...this.shape(isUnsure && /^on[A-Z]/.test(name) ? 'function' : name === 'children' && isUnsure ? 'node' : kind),
      guess: true,
    };
  }

  private shape(kind: Kind | undefined): Schema {
    switch (kind) {
      case 'function':
        return { kind, returns: { kind: 'undefined' } };
      case 'array':
        return { kind, item: (this.item ?? new Usage()).schema() };
      case 'object':
        return { kind, fields: this.fields(false) };
      case 'date':
        return { kind: 'built-in', of: 'Date' };
      case 'string':
      case 'text': {
        const literals = [...this.literals].map((value): Schema => ({ kind: 'literal', value }));
        return literals.length > 0 ? { kind: 'union', members: [...literals, { kind: 'string' }] } : { kind: 'string' };
      }
      case 'flag':
      case undefined:
        return { kind: 'union', members: [{ kind: 'string' }, { kind: 'number' }] };
      default:
        return { kind };
    }
  }
}

function scopeOf(node: ast.Node): ast.Node {
  return ast.isBlock(node) || ast.isSourceFile(node) ? node : scopeOf(node.parent);
}

function declares(fn: ast.Node, name: string): boolean {
  let isFound = false;
  for (const parameter of isFunctionNode(fn) ? fn.parameters : []) {
    visitAll(parameter.name, (node) => void (isFound ||= ast.isIdentifier(node) && node.text === name));
  }
  return isFound;
}

/** The reads of a variable, short of the functions whose parameters hide it. */
function mentionsOf({ text }: ast.Identifier, scope: ast.Node): ast.Node[] {
  const mentions: ast.Node[] = [];
  visitAll(scope, (node) => {
    const isRead = ast.isIdentifier(node) && node.text === text && (node.parent as { name?: unknown }).name !== node;
    if (isRead) mentions.push(node);
    return node === scope || !declares(node, text);
  });
  return mentions;
}

/** How a component uses its props object. */
export function usageOf(implementation: Implementation): Usage {
  const props = new Usage();
  if (isFunctionNode(implementation)) props.boundTo(implementation.parameters[0]?.name, implementation);
  visitAll(implementation, (node) => {
    if (ast.isConstructorDeclaration(node)) props.boundTo(node.parameters[0]?.name, node);
    if (!ast.isPropertyAccessExpression(node) || node.name.text !== 'props') return;
    if (node.expression.kind === SyntaxKind.ThisKeyword || /^_this\d*$/.test(node.expression.getText()))
      props.usedAt(node);
  });
  return props;
}
