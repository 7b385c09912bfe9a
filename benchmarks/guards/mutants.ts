// Finds the guards in an application's components, and the edit that takes each one out.
import path from 'node:path';
import * as ast from 'typescript/ast';
import { type Checker, TypeFlags } from 'typescript/sync';
import { packageAt } from '../../lib/scan/latent/package';
import { ancestors } from '../../lib/read/typescript/callers/call-sites';
import { Compiler } from '../../lib/read/typescript/compiler/compiler';
import { findExecutable } from '../../lib/read/typescript/compiler/executable';
import { exportedComponents, isCapitalised } from '../../lib/read/typescript/component/exported-components';
import { declaredName, hasJsx, isJavaScript, unwrapped, visitAll } from '../../lib/read/typescript/component/syntax';
import { resolved, valueDeclarationOf } from '../../lib/read/typescript/component/trail';

const { SyntaxKind: Kind } = ast;

interface Removal {
  kind: 'optional chain' | 'fallback' | 'condition' | 'early return';
  start: number;
  end: number;
  text: string;
  /** The range of the code that the guard protects. */
  protects: [number, number];
}

export interface Mutant extends Omit<Removal, 'protects'> {
  /** Relative to the application. */
  file: string;
  line: number;
  /** The first and last line on which a crash is this mutant's. */
  lines: [number, number];
  guard: string;
}

const MAY_BE_ABSENT = TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Any;

function mayBeAbsent(checker: Checker, node: ast.Node): boolean {
  const type = checker.getTypeAtLocation(node);
  return (type.isUnionType() ? type.getTypes() : [type]).some(({ flags }) => flags & MAY_BE_ABSENT);
}

function isEmptyLiteral(node: ast.Node): boolean {
  return /^(?:\[\s*\]|\{\s*\})$/.test(unwrapped(node).getText());
}

function operandsOf(node: ast.Node, operator: ast.SyntaxKind): ast.Node[] {
  const inner = unwrapped(node);
  const isChain = ast.isBinaryExpression(inner) && inner.operatorToken.kind === operator;
  return isChain ? [...operandsOf(inner.left, operator), ...operandsOf(inner.right, operator)] : [node];
}

/** What a test is about: a value that is there or a list that is not empty, or with `isNegative`, the opposite. */
function subjectOf(test: ast.Node, isNegative: boolean): { text: string; isList: boolean } | undefined {
  const text = unwrapped(test).getText().replaceAll('?.', '.');
  const forms = isNegative
    ? /^!([\w.]+)$|^([\w.]+) ===? (?:null|undefined)$|^([\w.]+\.length) (?:===? 0|< 1)$/
    : /^(?:!!)?([\w.]+)$|^([\w.]+) !==? (?:null|undefined)$|^([\w.]+\.length) (?:> 0|!==? 0|>= 1)$/;
  const subject = forms.exec(text)?.slice(1).find(Boolean);
  return subject ? { text: subject.replace(/\.length$/, ''), isList: subject.endsWith('.length') } : undefined;
}

/** Whether the code in a range would throw without the test. Otherwise taking it out could not be noticed. */
function reliesOn(checker: Checker, scope: ast.Node, from: number, test: ast.Node, isNegative: boolean): boolean {
  const subject = subjectOf(test, isNegative);
  let tested: ast.Node | undefined;
  let isRead = false;
  const matches = (node: ast.Node): boolean => node.getText().replaceAll('?.', '.') === subject?.text;
  visitAll(test, (node) => void (tested ??= matches(node) ? node : undefined));
  if (!subject || !tested) return false;
  const isOptional = mayBeAbsent(checker, tested) && (!subject.isList || test.getText().includes('?.'));
  const dereferences = (node: ast.Node): boolean =>
    ((ast.isAccessExpression(node.parent) || ast.isCallExpression(node.parent)) &&
      node.parent.expression === node &&
      !node.parent.questionDotToken) ||
    (ast.isVariableDeclaration(node.parent) && !ast.isIdentifier(node.parent.name));
  visitAll(scope, (node) => {
    if (node.pos < from || !(ast.isIdentifier(node) || ast.isAccessExpression(node)) || !matches(node)) return;
    isRead ||= isOptional ? dereferences(node) : subject.isList && ast.isElementAccessExpression(node.parent);
  });
  return isRead;
}

function removalsAt(checker: Checker, node: ast.Node, component: ast.Node): Removal[] {
  const whole = (it: ast.Node): { start: number; end: number } => ({ start: it.getStart(), end: it.end });
  // A pattern that is given nothing throws where it begins.
  const statement = ancestors(node).find(ast.isStatement) ?? node;
  const rest: [number, number] = [statement.getStart(), component.end];
  if ((ast.isAccessExpression(node) || ast.isCallExpression(node)) && node.questionDotToken) {
    // In `a?.b?.c`, the type of `a?.b` has `undefined` for the sake of `a`.
    const holder = node.expression;
    const member = ast.isOptionalChain(holder) ? checker.getSymbolAtLocation(holder) : undefined;
    const type = member && checker.getTypeOfSymbol(member);
    const isAbsent = type
      ? (type.isUnionType() ? type.getTypes() : [type]).some(({ flags }) => flags & MAY_BE_ABSENT)
      : mayBeAbsent(checker, holder);
    const text = (isJavaScript(node) ? '' : '!') + (ast.isPropertyAccessExpression(node) ? '.' : '');
    return isAbsent
      ? [{ kind: 'optional chain', ...whole(node.questionDotToken), text, protects: [node.getStart(), node.end] }]
      : [];
  }
  if (ast.isBindingElement(node) && node.name && node.initializer && isEmptyLiteral(node.initializer)) {
    return [{ kind: 'fallback', start: node.name.end, end: node.end, text: '', protects: rest }];
  }
  if (ast.isBinaryExpression(node)) {
    const { left, right, operatorToken } = node;
    if (operatorToken.kind === Kind.QuestionQuestionToken || operatorToken.kind === Kind.BarBarToken) {
      const isGuard = isEmptyLiteral(right) && mayBeAbsent(checker, left);
      return isGuard
        ? [{ kind: 'fallback', start: left.end, end: node.end, text: isJavaScript(node) ? '' : '!', protects: rest }]
        : [];
    }
    if (operatorToken.kind !== Kind.AmpersandAmpersandToken) return [];
    return operandsOf(left, operatorToken.kind)
      .filter((test) => reliesOn(checker, right, 0, test, false))
      .map((test) => ({ kind: 'condition', ...whole(test), text: 'true', protects: [test.end, node.end] }));
  }
  if (ast.isConditionalExpression(node)) {
    return operandsOf(node.condition, Kind.AmpersandAmpersandToken)
      .filter((test) => reliesOn(checker, node.whenTrue, 0, test, false))
      .map((test) => ({ kind: 'condition', ...whole(test), text: 'true', protects: [test.end, node.whenTrue.end] }));
  }
  if (!ast.isIfStatement(node) || node.elseStatement) return [];
  const last = ast.isBlock(node.thenStatement) ? node.thenStatement.statements.at(-1) : node.thenStatement;
  if (!last || !ast.isReturnStatement(last)) return [];
  return operandsOf(node.expression, Kind.BarBarToken)
    .filter((test) => reliesOn(checker, node.parent, node.end, test, true))
    .map((test) => ({ kind: 'early return', ...whole(test), text: 'false', protects: [test.end, node.parent.end] }));
}

function componentsIn(source: ast.SourceFile): ast.Node[] {
  const declared = source.statements.flatMap((it): ast.Node[] =>
    ast.isVariableStatement(it) ? [...it.declarationList.declarations] : [it],
  );
  return declared.filter((it) => isCapitalised(declaredName(it) ?? 'Default') && hasJsx(it));
}

/** Every mutant, and for each file those whose components it renders. */
export async function findMutants(app: string): Promise<{ mutants: Mutant[]; renders: Record<string, string[]> }> {
  const compiler = new Compiler(await findExecutable(), () => {});
  try {
    const files = packageAt(app, []).files.toSorted((a, b) => Number(b.endsWith('x')) - Number(a.endsWith('x')));
    const view = compiler.sessionFor(files).view('lean');
    const mutants = new Map<string, Mutant>();
    const renders: Record<string, string[]> = {};
    for (const source of files.flatMap((file) => view.file(file) ?? [])) {
      const file = path.relative(app, source.fileName).replaceAll(path.sep, '/');
      const lineAt = (position: number): number => source.getLineAndCharacterOfPosition(position).line + 1;
      const isScanned = exportedComponents(view, source.fileName).length > 0;
      const rendered = new Set<string>();
      for (const component of componentsIn(source)) {
        visitAll(component, (node) => {
          if (ast.isJsxOpeningLikeElement(node) && isCapitalised(node.tagName.getText())) {
            const home = valueDeclarationOf(resolved(view.checker, view.checker.getSymbolAtLocation(node.tagName)));
            if (home) rendered.add(path.relative(app, home.getSourceFile().fileName).replaceAll(path.sep, '/'));
          }
          for (const { protects, ...edit } of isScanned ? removalsAt(view.checker, node, component) : []) {
            const line = lineAt(edit.start);
            const guard = source.text.split('\n')[line - 1]?.trim() ?? '';
            mutants.set(`${file}:${edit.start}`, {
              ...edit,
              file,
              line,
              guard,
              lines: [lineAt(protects[0]), lineAt(protects[1])],
            });
          }
        });
      }
      renders[file] = [...rendered];
    }
    return { mutants: [...mutants.values()], renders };
  } finally {
    compiler.close();
  }
}
