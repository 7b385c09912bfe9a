import * as ast from 'typescript/ast';
import { type API, TypeFlags } from 'typescript/sync';
import { packageOf } from '../../../platform/package-name';
import type { View } from '../compiler/view';
import { declaredName, isFunctionNode, keyText, pathOf, unwrapped, visitAll } from '../component/syntax';
import { describe } from '../types/describe';
import { Walk } from '../types/walk';
import type { GlobalFacts, PageScript } from './module-facts';

const GLOBAL_OBJECT = /^(?:window|globalThis|self)$/;
/** A key of `define` that names a global, or a variable of the environment. */
const DEFINED = /^(?:(?:window|globalThis|self)\.)?([\w$]+|(?:process|import\.meta)\.env\.\w+)$/;
const MAY_BE_ABSENT = TypeFlags.Undefined | TypeFlags.Void | TypeFlags.AnyOrUnknown;

/** `X` for `X`, `window.X` and `window['X']`. */
function globalNamed(node: ast.Node): string | undefined {
  if (ast.isIdentifier(node)) return node.text;
  const isMember = ast.isPropertyAccessExpression(node);
  if (!isMember && !ast.isElementAccessExpression(node)) return undefined;
  if (!GLOBAL_OBJECT.test(pathOf(node.expression)?.join('.') ?? '')) return undefined;
  return isMember ? declaredName(node) : keyText(node.argumentExpression);
}

const isAssignment = (node: ast.Node): node is ast.BinaryExpression =>
  ast.isBinaryExpression(node) && /^(?:\|\||\?\?)?=$/.test(node.operatorToken.getText());

function parsed(text: unknown): unknown {
  try {
    return JSON.parse(String(text).replace(/^'([^"\\]*)'$/, '"$1"'));
  } catch {
    return undefined;
  }
}

/** The value of an expression as far as it is written out. Nothing is run. */
function valueOf(expression: ast.Node | undefined, known: Map<string, unknown>): unknown {
  if (!expression) return undefined;
  const node = unwrapped(expression);
  const inner = (part: ast.Node | undefined): unknown => valueOf(part, known);
  if (ast.isStringLiteralLikeNode(node)) return node.text;
  if (ast.isArrayLiteralExpression(node)) return node.elements.map(inner).filter((item) => item !== undefined);
  if (ast.isObjectLiteralExpression(node))
    return Object.fromEntries(
      node.properties.filter(ast.isPropertyAssignment).map((it) => [declaredName(it), inner(it.initializer)]),
    );
  if (ast.isBinaryExpression(node))
    return /^(?:\|\||\?\?)$/.test(node.operatorToken.getText()) ? (inner(node.left) ?? inner(node.right)) : undefined;
  if (ast.isCallExpression(node)) {
    const [callee, argument] = [pathOf(node.expression)?.join('.'), inner(node.arguments[0])];
    if (callee === 'JSON.stringify') return JSON.stringify(argument);
    return callee === 'JSON.parse' ? parsed(argument) : callee === 'Object.freeze' ? argument : undefined;
  }
  return known.get(globalNamed(node) ?? '') ?? parsed(node.getText());
}

/** What a script of the page is sure to define, or what a bundler's config lists under `define`. */
function readScript(api: API, { code, isConfig }: PageScript, values: Map<string, unknown>): string[] {
  const names: string[] = [];
  const give = (name: string | undefined, value: unknown): void => {
    if (!name || value === undefined) return;
    values.set(name, value);
    names.push(name);
  };
  const file = api.createSourceFile('/script.ts', code);
  visitAll(file.sourceFile, (node) => {
    if (isConfig) {
      const isPlugin = ast.isNewExpression(node) && pathOf(node.expression)?.at(-1) === 'DefinePlugin';
      const isOption = ast.isPropertyAssignment(node) && declaredName(node) === 'define';
      const list = isPlugin ? node.arguments?.[0] : isOption ? node.initializer : undefined;
      for (const [name, value] of Object.entries(Object(valueOf(list, new Map()))))
        give(DEFINED.exec(name)?.[1], typeof value === 'string' ? parsed(value) : value);
      return true;
    }
    if (ast.isVariableDeclaration(node)) give(declaredName(node), valueOf(node.initializer, values));
    if (isAssignment(node)) give(globalNamed(node.left), valueOf(node.right, values));
    return !isFunctionNode(node) && !ast.isBlock(node) && !ast.isIfStatement(node);
  });
  file.dispose();
  return names;
}

/** The variables that a file only declares, and the members that it adds to `Window`. */
function declaredIn(holder: ast.Node, isAmbient: boolean, isGlobal: boolean): ast.Node[] {
  return ((holder as { statements?: readonly ast.Node[] }).statements ?? []).flatMap((node): ast.Node[] => {
    if (ast.isModuleDeclaration(node))
      return declaredName(node) === 'global' && node.body ? declaredIn(node.body, true, true) : [];
    if (ast.isInterfaceDeclaration(node)) return isGlobal && declaredName(node) === 'Window' ? [...node.members] : [];
    if (!ast.isVariableStatement(node)) return [];
    const isDeclared = node.modifiers?.some(({ kind }) => kind === ast.SyntaxKind.DeclareKeyword);
    return (isAmbient ? isGlobal : isDeclared) ? [...node.declarationList.declarations] : [];
  });
}

/** Whether code that mentions a global is prepared for it to be missing. */
function isAskedFor(node: ast.Node): boolean {
  const { parent } = node;
  if (unwrapped(parent) === unwrapped(node)) return isAskedFor(parent);
  const asks = [ast.isTypeOfExpression, ast.isPrefixUnaryExpression, ast.isIfStatement];
  return (
    asks.some((is) => is(parent)) ||
    (ast.isBinaryExpression(parent) && (parent.left === node || parent.operatorToken.getText() === '&&')) ||
    (ast.isConditionalExpression(parent) && parent.condition === node) ||
    Boolean((parent as { questionDotToken?: ast.Node }).questionDotToken)
  );
}

/** The globals that a project expects of its page and its bundler. */
export function readGlobals(view: View, scripts: readonly PageScript[]): GlobalFacts {
  const facts = new Map<string, GlobalFacts[string]>();
  const values = new Map<string, unknown>();
  for (const script of scripts)
    for (const name of readScript(view.api, script, values))
      facts.set(name, { given: { value: values.get(name), from: script.from } });

  const sources = view.program
    .getSourceFileNames()
    .flatMap((file) =>
      packageOf(file) || /__fuzz-prop__|\/lib\.[\w.]+\.d\.ts$/.test(file) ? [] : (view.file(file) ?? []),
    );
  const declared = sources.flatMap((it) => declaredIn(it, it.isDeclarationFile, !it.externalModuleIndicator));
  const names = new Set(declared.flatMap((node) => declaredName(node) ?? []));
  const [assigned, askedFor] = [new Set<string>(), new Set<string>()];
  for (const source of sources.filter(({ text }) => [...names].some((name) => text.includes(name)))) {
    visitAll(source, (node) => {
      const name = globalNamed(node);
      if (name && names.has(name))
        if (isAssignment(node.parent) && node.parent.left === node) assigned.add(name);
        else if (isAskedFor(node)) askedFor.add(name);
      return !name;
    });
  }
  for (const node of declared) {
    const name = declaredName(node);
    const type = name && view.checker.getTypeAtLocation((node as ast.VariableDeclaration).name);
    if (!name || !type) continue;
    const members = type.isUnionType() ? type.getTypes() : [type];
    // An object that the code asks for is a browser extension's or a host's, and most visitors lack it.
    const isOptional = MAY_BE_ABSENT | (askedFor.has(name) ? TypeFlags.Object : 0);
    if (assigned.has(name) || members.some(({ flags }) => flags & isOptional)) continue;
    const walk = new Walk(view, describe);
    facts.set(name, {
      ...facts.get(name),
      model: { source: 'typescript', ...walk.finish(walk.refer(type, { depth: 0 })) },
    });
  }
  return Object.fromEntries(facts);
}
