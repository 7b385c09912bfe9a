import path from 'node:path';
import * as ast from 'typescript/ast';
import type { Checker } from 'typescript/sync';
import type { DeclaredRoute } from '../../../values/route';
import { slashed } from '../../../platform/paths';
import type { View } from '../compiler/view';
import { declaredName, isFunctionNode, pathOf, unwrapped, visitAll } from '../component/syntax';
import { trailFrom } from '../component/trail';
import { literalOf } from './data-literal';
import { isTestCode } from './files';
import { Names } from './names';
import { queriesLoadedBy } from './read-loaders';

/** The members by which a route says what it shows. */
const SHOWING = ['element', 'Component', 'component', 'render', 'lazy'];
const MAY_DECLARE = /\bpath\b|[Rr]oute\b/;

/** A route as it is written: an object, or an element. */
interface Entry {
  members: Map<string, ast.Node>;
  maker: string;
  /** Its own part of the pattern, in each spelling. Unknown if it is computed. */
  paths: string[] | undefined;
  parent?: ast.Node;
  module?: string;
}

function membersOf(node: ast.ObjectLiteralExpression | ast.JsxAttributes): Map<string, ast.Node> {
  return new Map(
    [...node.properties].map((member) => {
      const value = (member as { initializer?: ast.Node }).initializer ?? member;
      return [declaredName(member) ?? '', (ast.isJsxExpression(value) && value.expression) || value];
    }),
  );
}

function entryAt(checker: Checker, node: ast.Node): Entry | undefined {
  const tag = ast.isJsxElement(node) ? node.openingElement : ast.isJsxSelfClosingElement(node) ? node : undefined;
  const members = tag ? membersOf(tag.attributes) : ast.isObjectLiteralExpression(node) ? membersOf(node) : undefined;
  if (!members) return undefined;
  // As in `createRoute({…})` and `createFileRoute('/a')({…})`.
  const callee = !tag && ast.isCallExpression(node.parent) ? node.parent.expression : undefined;
  const first = callee && ast.isCallExpression(callee) ? callee : undefined;
  const namer = tag?.tagName ?? first?.expression ?? callee;
  const maker = (namer && pathOf(namer)?.at(-1)) ?? '';
  const isNamedSo = /Route(?:WithContext)?$/.test(maker);
  const shows = SHOWING.some((name) => members.has(name));
  const isPlaced = ['path', 'index', 'children'].some((name) => members.has(name));
  if (!isNamedSo && !(shows ? isPlaced : !tag && members.has('path') && members.has('children'))) return undefined;
  if (ast.isJsxElement(node) && !shows) members.set('render', node);
  const written = members.get('path') ?? first?.arguments[0];
  const type = written && checker.getTypeAtLocation(written);
  const value = written ? (literalOf(checker, written) ?? (type?.isStringLiteralType() ? type.value : undefined)) : '';
  const paths = [value].flat().filter((it) => typeof it === 'string');
  return { members, maker, paths: paths.length > 0 ? paths : undefined };
}

/** As in `route('a', './a.tsx', […])`, `layout('./a.tsx', […])` and `prefix('a', […])`, which name a module by its path. */
function configEntryAt(node: ast.Node): Entry | undefined {
  const maker = ast.isCallExpression(node) && ast.isIdentifier(node.expression) ? node.expression.text : '';
  if (!ast.isCallExpression(node) || !/^(?:route|layout|index|prefix)$/.test(maker)) return undefined;
  const texts = [...node.arguments].filter(ast.isStringLiteralLikeNode).map(({ text }) => text);
  const file = texts.find((text) => /\.[jt]sx?$/.test(text));
  const children = [...node.arguments].find(ast.isArrayLiteralExpression);
  if (!file && !(children && maker === 'prefix')) return undefined;
  const module = file && slashed(path.resolve(path.dirname(node.getSourceFile().fileName), file));
  const members = new Map<string, ast.Node>(children ? [['children', children]] : []);
  return { members, maker, module, paths: [texts.find((text) => text !== file) ?? ''] };
}

/** The project's components that an entry names, and the modules that it imports for that. */
function shownBy(checker: Checker, names: Names, entry: Entry, entries: Map<ast.Node, Entry>) {
  const [ids, modules] = [[] as string[], entry.module ? [entry.module] : []];
  const addImported = (node: ast.Node): void => {
    if (!ast.isCallExpression(node) || node.expression.kind !== ast.SyntaxKind.ImportKeyword) return;
    const module = node.arguments[0] && checker.getSymbolAtLocation(node.arguments[0])?.declarations[0]?.resolve();
    if (module) modules.push(module.getSourceFile().fileName);
  };
  const add = (mention: ast.Node): void => {
    const named = names.of(mention);
    if (!named?.declaration) return;
    ids.push(named.id);
    // As in `const Page = lazy(() => import('./Page'))`.
    const made = trailFrom(checker, named.declaration).at(-1);
    if (made && ast.isCallExpression(made)) visitAll(made, addImported);
  };
  for (const root of SHOWING.flatMap((name) => entry.members.get(name) ?? [])) {
    if (pathOf(root)) add(root);
    visitAll(root, (node) => {
      if (node !== root && entries.has(node)) return false;
      if (ast.isJsxOpeningLikeElement(node)) add(node.tagName);
      addImported(node);
      return true;
    });
  }
  return { ids: [...ids, ...modules.flatMap((file) => [`${file}#default`, `${file}#Component`])], modules };
}

/** The routes that the application's source declares, in any router's spelling or a table of its own. */
export function readRouteTables(view: View, folder: string, files: string[]): DeclaredRoute[] {
  const { checker } = view;
  const names = new Names(checker);
  const entries = new Map<ast.Node, Entry>();
  for (const source of files.flatMap((file) => (isTestCode(folder, file) ? [] : (view.file(file) ?? []))))
    if (MAY_DECLARE.test(source.text))
      visitAll(source, (node) => {
        const entry = entryAt(checker, node) ?? configEntryAt(node);
        if (entry) entries.set(node, entry);
      });

  const adopt = (parent: ast.Node, root: ast.Node, seen = new Set<ast.Node>()): void =>
    visitAll(root, (node) => {
      const child = node !== parent && entries.get(node);
      if (child) child.parent ??= parent;
      // A list of routes may be declared elsewhere.
      const isListed = ast.isIdentifier(node) && !ast.isJsxElement(parent) && !seen.has(node);
      const declared = isListed && (seen.add(node), trailFrom(checker, node).at(-1));
      if (declared && (ast.isArrayLiteralExpression(declared) || entries.has(declared))) adopt(parent, declared, seen);
      return !child;
    });
  for (const [node, entry] of entries) {
    const children = ast.isJsxElement(node) ? node : entry.members.get('children');
    if (children) adopt(node, children);
    const getter = entry.members.get('getParentRoute');
    const made = getter && isFunctionNode(getter) && getter.body && trailFrom(checker, unwrapped(getter.body)).at(-1);
    if (made && ast.isCallExpression(made)) entry.parent = made.arguments[0];
  }

  const shown = new Map(
    [...entries.values()].map((entry) => {
      const { ids, modules } = shownBy(checker, names, entry, entries);
      return [entry, { ids, loads: queriesLoadedBy(view, entry.members, modules) }];
    }),
  );
  return [...entries.values()].flatMap((entry) => {
    const line = new Set([entry]);
    for (const { parent } of line) if (parent && entries.has(parent)) line.add(entries.get(parent) as Entry);
    const [, ...outer] = line;
    const layouts = outer.toReversed().flatMap((it) => shown.get(it)?.ids ?? []);
    const above = outer.toReversed().map(({ paths, members }) => ({
      path: paths?.[0] ?? '',
      id: literalOf(checker, members.get('id')) as string | undefined,
    }));
    const id = literalOf(checker, entry.members.get('id')) as string | undefined;
    return (entry.paths ?? []).map((own) => ({
      maker: entry.maker,
      steps: [...above, { path: own, id }],
      shows: shown.get(entry)?.ids ?? [],
      loads: [...line].flatMap((it) => shown.get(it)?.loads ?? []),
      layouts,
    }));
  });
}
