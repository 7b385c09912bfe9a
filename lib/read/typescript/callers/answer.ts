import path from 'node:path';
import * as ast from 'typescript/ast';
import { memoizedPair } from '../../../platform/memoize';
import type { View } from '../compiler/view';
import { isCapitalised } from '../component/exported-components';
import { exportsOf } from '../component/locate';
import { declaredName } from '../component/syntax';
import { implementationIn, resolved, trailFrom, valueDeclarationOf } from '../component/trail';
import { ancestors } from './call-sites';
import { type Callers, isOwner } from './callers';
import type { Answer, Export, Line, Question } from './protocol';
import { slashed } from '../../../platform/paths';

const MAX_TEXT = 48;

/** The code behind each export of a file, or its declaration if the code is not in view. */
const ownersIn = memoizedPair((view: View, source: ast.SourceFile) => {
  const owners = new Map<string, ast.Node>();
  for (const [name, symbol] of exportsOf(view, source.fileName)) {
    const declaration = valueDeclarationOf(resolved(view.checker, symbol));
    if (declaration) owners.set(name, implementationIn(trailFrom(view.checker, declaration)) ?? declaration);
  }
  return owners;
});

function exportOf(view: View, owner: ast.Node | undefined): Export[] {
  const source = owner?.getSourceFile();
  const names = source ? [...ownersIn(view, source)].flatMap(([key, it]) => (it === owner ? [key] : [])) : [];
  // As in the scan, a named export comes before the default export of the same value.
  const name = names.find(isCapitalised) ?? names.find((key) => key === 'default');
  return owner && name ? [{ ...placeOf(owner), name }] : [];
}

/** The nearest exported components above a function, and `undefined` for each way up that meets none. */
function renderersOf(view: View, project: Callers, owner: ast.Node, seen: Set<ast.Node>): (Export | undefined)[] {
  const sites = project.callsOf(owner);
  if (sites.length === 0) return [undefined];
  return sites.flatMap(({ node }) => {
    const parent = ancestors(node).findLast(isOwner);
    if (!parent) return [undefined];
    if (seen.has(parent)) return [];
    seen.add(parent);
    const exported = exportOf(view, parent);
    return exported.length > 0 ? exported : renderersOf(view, project, parent, seen);
  });
}

export function placeOf(node: ast.Node): Line {
  const source = node.getSourceFile();
  return { file: path.resolve(source.fileName), line: source.getLineAndCharacterOfPosition(node.getStart()).line + 1 };
}

/** The name of the declaration at the top of the file that a node is in. */
function topNameOf(node: ast.Node): string | undefined {
  return [node, ...ancestors(node)]
    .filter((it) => ast.isVariableDeclaration(it) || isOwner(it))
    .map(declaredName)
    .findLast(Boolean);
}

export function textOf(node: ast.Node): string {
  if (isOwner(node) || ast.isVariableDeclaration(node)) return declaredName(node) ?? topNameOf(node) ?? 'a component';
  const text = (ast.isBindingElement(node) || ast.isParameterDeclaration(node) ? (node.name ?? node) : node)
    .getText()
    .replaceAll(/\s+/g, ' ');
  if (text.length <= MAX_TEXT) return text;
  return ast.isCallExpression(node) && node.expression.getText().length < MAX_TEXT
    ? `${textOf(node.expression)}(…)`
    : `${text.slice(0, MAX_TEXT)}…`;
}

export function answer(view: View, project: Callers, { file, name, needs }: Question): Answer | undefined {
  const source = view.file(slashed(file));
  const owner = source && ownersIn(view, source).get(name);
  const outcome = owner && project.outcomeOf(owner, 0, needs);
  if (!owner || !outcome) return undefined;
  const sites = project.callsOf(owner);
  const renderers = renderersOf(view, project, owner, new Set([owner]));
  const callers = renderers.flatMap((it) => it ?? []);
  const { source: found, site, want, doubts } = outcome;
  const evidence = { ...placeOf(found.node), text: textOf(found.node), need: want };
  if (found.is === 'obstacle') {
    return {
      verdict: 'ruled-out',
      callers,
      hasOtherCallers: renderers.includes(undefined),
      obstacle: { ...evidence, kind: found.kind },
      sites: sites.length,
    };
  }
  // Unread code in a helper or a hook runs when the components above it do.
  const above = doubts.flatMap((it) => {
    const own = exportOf(view, it);
    return own.length > 0 ? own : renderersOf(view, project, it, new Set([it]));
  });
  const runnable = [...new Map(above.flatMap((it) => (it ? [[`${it.file}#${it.name}`, it]] : []))).values()];
  return {
    verdict: 'sends',
    callers,
    site: site && { ...placeOf(site.node), caller: topNameOf(site.node) },
    supply: { ...evidence, kind: found.kind },
    doubts: runnable.length > 0 && !above.includes(undefined) ? runnable : undefined,
  };
}
