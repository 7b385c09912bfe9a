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

/** The functions and classes that use one, with `undefined` for a use outside any, or for none at all. */
function parentsOf(project: Callers, owner: ast.Node): (ast.Node | undefined)[] {
  const parents = project.callsOf(owner).map(({ node }) => ancestors(node).findLast(isOwner));
  return parents.some((parent) => parent !== owner) ? parents : [undefined];
}

/** The nearest exported components at or above these functions, and `undefined` for each way up that meets none. */
function renderersOf(
  view: View,
  project: Callers,
  starts: (ast.Node | undefined)[],
  leadsThere: (owner: ast.Node) => boolean,
): (Export | undefined)[] {
  const found: (Export | undefined)[] = [];
  const reached = new Set(starts);
  for (const owner of reached) {
    const exported = owner && leadsThere(owner) ? exportOf(view, owner) : [];
    found.push(...(owner ? exported : [undefined]));
    if (!owner || exported.length > 0) continue;
    for (const parent of parentsOf(project, owner)) if (parent || leadsThere(owner)) reached.add(parent);
  }
  return found;
}

/** The components whose runs take in both the unread code and the owner. None if a part of that code would not be run. */
function runnersOf(view: View, project: Callers, owner: ast.Node, doubts: ast.Node[]): Export[] {
  const above = new Set<ast.Node | undefined>([owner]);
  for (const it of above) for (const parent of it ? parentsOf(project, it) : []) above.add(parent);
  const leadsThere = (it: ast.Node): boolean => it !== owner && above.has(it);
  const groups = doubts.map((doubt) => renderersOf(view, project, [doubt], leadsThere));
  if (groups.some((group) => group.length === 0 || group.includes(undefined))) return [];
  const runners = groups.flat().flatMap((it) => it ?? []);
  return [...new Map(runners.map((it) => [`${it.file}#${it.name}`, it])).values()];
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
  const renderers = renderersOf(view, project, parentsOf(project, owner), (it) => it !== owner);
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
  return {
    verdict: 'sends',
    callers,
    site: site && { ...placeOf(site.node), caller: topNameOf(site.node) },
    supply: { ...evidence, kind: found.kind },
    doubts: doubts.length > 0 ? runnersOf(view, project, owner, doubts) : undefined,
  };
}
