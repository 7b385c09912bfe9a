import * as ast from 'typescript/ast';
import { keyText, unwrapped, visitAll } from '../component/syntax';
import { ALL } from './parts';
import { type Piece, pieceOf, reachOf, wordsIn } from './reach';
import { specifierOfCall } from './specifiers';

/** A specifier. With an `ending`, it is only the start of one that is put together at run time. */
export interface Wanted {
  text: string;
  node?: ast.StringLiteral;
  ending?: string;
}

/** `name` is absent from an import that is there only to load. `as` is the name under which it is passed on. */
export interface Link<From> {
  from: From;
  name?: string;
  as?: string;
  /** The name by which the file's own code uses it. */
  local?: string;
  loads: boolean;
  isActedOn?: boolean;
  statements: string[];
}

/** What a file takes from others, and what it passes on. */
export interface Outline<From = Wanted> {
  links: Link<From>[];
  pieces: Piece[];
  /** The own name of each export that a list names. */
  locals: Map<string, string>;
  /** Every word of its own statements that export, so its own exports are among them. */
  mayExport: Set<string>;
  /** Whether it does more than declare things as it loads. */
  acts: boolean;
}

const DECLARED = /^(?:export |default |async )*(?:const|let|var|function|class) ([\w$]+)/;
const FUNCTION = /^[^=]*\b(?:function|class)\b|^[^=]*=\s*(?:async\b|function\b|\(|[\w$]+\s*=>)/;

const DECLARES = [
  ast.isVariableStatement,
  ast.isFunctionDeclaration,
  ast.isClassDeclaration,
  ast.isInterfaceDeclaration,
  ast.isTypeAliasDeclaration,
  ast.isEnumDeclaration,
  ast.isModuleDeclaration,
  ast.isExportAssignment,
  ast.isEmptyStatement,
];

/** Neither `'use client'` nor `Card.displayName = …` does, where `Card` is the file's own. */
function acts(statement: ast.Node, own: Map<string, string>): boolean {
  if (!ast.isExpressionStatement(statement)) return !DECLARES.some((is) => is(statement));
  const owner = /^([\w$]+)\.[\w$]+\s*=[^=]/.exec(statement.getText())?.[1] ?? '';
  return !ast.isStringLiteralLikeNode(statement.expression) && !own.has(owner);
}

function startOf(written: ast.Node): string {
  const node = unwrapped(written);
  if (ast.isBinaryExpression(node)) return startOf(node.left);
  return ast.isTemplateExpression(node) ? node.head.text : ast.isStringLiteralLikeNode(node) ? node.text : '';
}

/** What `import()`, `require`, `import.meta.glob` or `require.context` may load. */
function wantedBy(call: ast.CallExpression): Wanted[] {
  const node = specifierOfCall(call);
  if (node) return [{ text: node.text, node }];
  const [first] = call.arguments;
  if (!first || ast.isCallExpression(call.expression)) return [];
  const callee = call.expression.getText();
  if (/^(?:require\.context|import\.meta\.webpackContext)$/.test(callee))
    return [{ text: `${startOf(first)}/`, ending: '' }];
  if (!/^(?:import|require|import\.meta\.glob\w*)$/.test(callee)) return [];
  return (ast.isArrayLiteralExpression(first) ? [...first.elements] : [first])
    .map((it) => ({
      text: startOf(it).replace(/[*?{[(!].*/, ''),
      ending: /(\.\w+)['"`]$/.exec(it.getText())?.[1] ?? '',
    }))
    .filter(({ text }) => text !== '');
}

export function outlineOf(source: ast.SourceFile): Outline {
  const links: Outline['links'] = [];
  const imported = new Map<string, Outline['links'][number]>();
  const listed: { local: string; as: string; text: string }[] = [];
  const code: ast.Node[] = [];
  const seen = new Set<number>();
  for (const node of source.statements) {
    if (!ast.isImportDeclaration(node) && !ast.isExportDeclaration(node)) {
      code.push(node);
      continue;
    }
    const specifier = node.moduleSpecifier as ast.StringLiteral | undefined;
    if (specifier) seen.add(specifier.pos);
    const statements = [node.getText()];
    const loads = !/^\w+\s+type\s+(?!from\b)/.test(node.getText());
    const link = { from: { text: specifier?.text ?? '', node: specifier }, loads, statements };
    if (ast.isImportDeclaration(node)) {
      const { name, namedBindings: bound } = node.importClause ?? {};
      if (name) imported.set(name.text, { ...link, name: 'default' });
      if (bound && ast.isNamespaceImport(bound)) imported.set(bound.name.text, { ...link, name: ALL });
      else
        for (const it of bound?.elements ?? [])
          imported.set(it.name.text, { ...link, name: (it.propertyName ?? it.name).text });
      if (!node.importClause) links.push(link);
    } else if (!node.exportClause || ast.isNamespaceExport(node.exportClause)) {
      links.push({ ...link, name: ALL, as: keyText(node.exportClause?.name) ?? ALL });
    } else {
      for (const { name, propertyName = name } of node.exportClause.elements) {
        if (specifier) links.push({ ...link, name: propertyName.text, as: name.text });
        else listed.push({ local: propertyName.text, as: name.text, text: node.getText() });
      }
    }
  }

  const texts = code.map((it) => it.getText());
  const used = wordsIn(texts);
  const own = new Map(texts.map((text) => [DECLARED.exec(text)?.[1] ?? '.', text]));
  const acting = new Set(texts.filter((_, at) => acts(code[at] as ast.Node, own)));
  // With the file's own functions that they call or hand on. A component that a table only lists does not run.
  for (const text of acting) {
    for (const word of wordsIn([text])) if (FUNCTION.test(own.get(word) ?? '')) acting.add(own.get(word) ?? '');
  }
  for (const word of wordsIn([...acting])) Object.assign(imported.get(word) ?? {}, { isActedOn: true });
  const mayExport = wordsIn(texts.filter((it) => /\bexports?\b/.test(it)));
  const locals = new Map<string, string>();
  for (const { local, as, text } of listed) {
    const link = imported.get(local);
    if (link) links.push({ ...link, as, statements: [...link.statements, text] });
    else locals.set(as, local);
  }
  for (const as of locals.keys()) mayExport.add(as);
  for (const [local, link] of imported)
    if (used.has(local) || !listed.some((it) => it.local === local))
      links.push(used.has(local) ? { ...link, local } : link);

  const takeAll = (from: Wanted, isActedOn = false): void =>
    void links.push({ from, name: ALL, loads: false, isActedOn, statements: [] });
  for (const node of source.imports as readonly ast.StringLiteral[]) {
    if (node.pos >= 0 && !seen.has(node.pos)) takeAll({ text: node.text, node });
  }
  for (const statement of code.filter((_, at) => /\b(?:require|import)\s*[.(]/.test(texts[at] ?? ''))) {
    visitAll(
      statement,
      (node) =>
        void (
          ast.isCallExpression(node) && wantedBy(node).forEach((it) => takeAll(it, acting.has(statement.getText())))
        ),
    );
  }
  // The comments that no statement of its own holds may be pragmas or types.
  const margins = [...source.statements.filter((it) => !code.includes(it)), source.endOfFileToken]
    .map((it) => source.text.slice(it.pos, it.getStart()).trim())
    .join('');
  const pieces = [{ text: margins, words: wordsIn([margins]), declares: [], isInert: false }, ...code.map(pieceOf)];
  return { links, pieces, locals, mayExport, acts: acting.size > 0 };
}

/** All that one of the file's own exports rests on: its text, and the imports. Nothing if no statement declares it. */
export function basisOf<From>(outline: Outline<From>, name: string): { text: string; links: Link<From>[] } | undefined {
  const reached = reachOf(outline.pieces, outline.locals.get(name) ?? name);
  if (!reached) return undefined;
  const isUsed = (local: string): boolean => reached.some(({ words }) => words.has(local));
  const links = outline.links.filter(({ as, local }) => !as && (!local || isUsed(local)));
  const imports = links.map((it) => [it.local, it.name, /['"].*/.exec(it.statements[0] ?? '')].join());
  return { text: JSON.stringify([outline.locals.get(name), reached.map(({ text }) => text), imports]), links };
}
