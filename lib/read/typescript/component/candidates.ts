import * as ast from 'typescript/ast';
import { SymbolFlags, type Type } from 'typescript/sync';
import type { View } from '../compiler/view';
import type { Candidate } from '../protocol';
import { identityOfNode, isCapitalised } from './exported-components';
import { signaturesOf } from './signatures';
import { declaredName, hasJsx, type Implementation, isFunctionNode, keyText, pathOf, visitAll } from './syntax';
import { implementationIn, resolved, trailFrom, valueDeclarationOf } from './trail';

/** The names of properties and attributes, which compilers keep. A class may be compiled to only its constructor. */
function wordsIn(implementation: Implementation): string[] {
  const words = new Set<string>();
  if (!isFunctionNode(implementation)) return [];
  visitAll(implementation, (node) => {
    const isKey = ast.isBindingElement(node) && ast.isObjectBindingPattern(node.parent) && !node.dotDotDotToken;
    if (isKey) words.add(keyText(node.propertyName ?? node.name) ?? '');
    if (ast.isJsxAttribute(node) && declaredName(node) !== 'key') words.add(declaredName(node) ?? '');
    // The members of enums and of `process.env` may be inlined.
    if (ast.isPropertyAccessExpression(node) && /^(?!process$)[a-z]/.test(pathOf(node)?.[0] ?? ''))
      words.add(node.name.text);
    const isAsync =
      isFunctionNode(node) && node.getModifiers()?.some(({ kind }) => kind === ast.SyntaxKind.AsyncKeyword);
    return !isAsync && !ast.isTypeNode(node);
  });
  return [...words].filter((word) => /^[\w$-]+$/.test(word));
}

function candidateFor(subject: Candidate['subject'], type: Type, trail: ast.Node[], name?: string): Candidate[] {
  const last = trail.at(-1);
  if (!last || signaturesOf(type).length === 0) return [];
  const implementation = implementationIn(trail);
  const holder = implementation && trail.at(-2);
  const own = declaredName(implementation) ?? (holder === implementation?.parent ? declaredName(holder) : undefined);
  const names = implementation
    ? [own ?? declaredName(implementation.parent) ?? '']
    : [name, ...trail.map(declaredName)].filter((it) => it !== undefined);
  return [
    {
      subject,
      names,
      file: last.getSourceFile().fileName,
      identity: identityOfNode(last),
      words: implementation && wordsIn(implementation),
    },
  ];
}

/** A name that is read, rather than declared, or a function written in place. */
function isMention(node: ast.Node): boolean {
  const { parent } = node;
  if (isFunctionNode(node) || ast.isClassExpression(node)) {
    return (
      ast.isArrayLiteralExpression(parent) ||
      ast.isPropertyAssignment(parent) ||
      (ast.isCallExpression(parent) && hasJsx(node))
    );
  }
  if (ast.isPropertyAccessExpression(node)) return isCapitalised(node.name.text) || node.name.text === 'default';
  if (!ast.isIdentifier(node) || (ast.isPropertyAccessExpression(parent) && parent.name === node)) return false;
  return isCapitalised(node.text) || ast.isNamespaceImport(parent);
}

/** The components that a file mentions, with the members of each namespace that it imports. */
export function findCandidates(view: View, file: string): Candidate[] {
  const { checker } = view;
  const source = view.file(file);
  const candidates: Candidate[] = [];
  if (!source) return [];
  visitAll(source, (node) => {
    if (ast.isTypeNode(node) || ast.isImportSpecifier(node) || ast.isJsxClosingElement(node)) return false;
    if (!isMention(node)) return true;
    const type = checker.getTypeAtLocation(node);
    const range = { kind: 'expression', start: node.getStart(), end: node.end } as const;
    const trail = trailFrom(checker, node);
    if (!trail.some((step) => ast.isParameterDeclaration(step))) {
      candidates.push(...candidateFor({ ...range, members: [] }, type, trail, pathOf(node)?.at(-1)));
    }
    for (const member of ast.isNamespaceImport(node.parent) ? type.getProperties() : []) {
      const target = isCapitalised(member.name) ? resolved(checker, member) : undefined;
      if (!target || !(target.flags & SymbolFlags.Value)) continue;
      const memberTrail = trailFrom(checker, valueDeclarationOf(target));
      candidates.push(
        ...candidateFor(
          { ...range, members: [member.name] },
          checker.getTypeOfSymbol(target),
          memberTrail,
          member.name,
        ),
      );
    }
    return true;
  });
  return candidates;
}
