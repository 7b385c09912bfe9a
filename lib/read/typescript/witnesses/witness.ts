import * as ast from 'typescript/ast';
import { placeOf, textOf } from '../callers/answer';
import { ancestors } from '../callers/call-sites';
import type { FieldQuestion, Witness } from '../callers/protocol';
import type { References } from '../callers/references';
import type { View } from '../compiler/view';
import { isFunctionNode } from '../component/syntax';
import { isWrittenByProject, type Use, usesOfField } from './field-uses';
import { fixturesLacking } from './fixtures';

/** The declaration at the top of its file, or the member of a class, that a node is in. */
const ownerOf = (node: ast.Node): ast.Node | undefined =>
  ancestors(node).find(({ parent }) => parent && (ast.isSourceFile(parent) || ast.isClassLikeDeclaration(parent)));

/** A type predicate tests a field to learn which member of a union it has, and does not doubt it. */
const tellsTypesApart = (node: ast.Node): boolean =>
  (ancestors(node).find(isFunctionNode) as { type?: ast.Node } | undefined)?.type?.kind ===
  ast.SyntaxKind.TypePredicate;

function flagAt(view: View, { name, declared }: FieldQuestion): Witness<'flag'> | undefined {
  const source = view.file(declared.file);
  if (!source) return undefined;
  const { line } = source.getLineAndCharacterOfPosition(source.text.indexOf(name, declared.at));
  return { ...placeOf(source), line: line + 1, kind: 'flag', text: name };
}

/**
 * What shows that a required field can hold nothing. The code has to agree with it: if more functions rely on the field
 * than doubt it, the application would not run on such data, and the doubt is only a habit.
 */
export function witnessOf(
  view: View,
  references: References,
  fixtures: readonly string[],
  question: FieldQuestion,
): Witness<'guard' | 'example' | 'flag'> | undefined {
  const uses = usesOfField(view.checker, references, question.name, question.declared);
  const having = (...kinds: Use['kind'][]): ast.Node[] =>
    uses.filter(({ kind }) => kinds.includes(kind)).map(({ node }) => node);
  if (having('repair').length > 0) return undefined;
  const tests = question.values.includes('undefined') ? having('guard', 'default') : having('guard');
  const guards = tests.filter((it) => !tellsTypesApart(it));
  const examples = fixturesLacking(view, fixtures, question);
  const doubting = new Set([...guards.map(ownerOf), ...examples.map((it) => it.getSourceFile())]);
  const relying = new Set(
    having('reliance')
      .map(ownerOf)
      .filter((it) => !doubting.has(it)),
  );
  const node = examples[0] ?? guards[0];
  if (!node || relying.size > doubting.size) return question.isLooseFlag ? flagAt(view, question) : undefined;
  if (!question.isReply && isWrittenByProject(view.checker, references, question.name, question.declared))
    return undefined;
  const shown = ast.isBindingElement(node) || ast.isStatement(node.parent) ? node : node.parent;
  return { ...placeOf(node), kind: examples[0] ? 'example' : 'guard', text: textOf(shown) };
}
