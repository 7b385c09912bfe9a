import path from 'node:path';
import * as ast from 'typescript/ast';
import { JsxEmit, ModuleKind, ScriptTarget, SymbolFlags } from 'typescript/sync';
import type { View } from '../compiler/view';
import { exportsOf } from '../component/locate';
import { declaredName, isFunctionNode, keyText, visitAll } from '../component/syntax';
import { valueDeclarationOf } from '../component/trail';
import { type ImportReader, importReaderOf } from '../imports/read-graph';
import { importOf } from '../imports/specifiers';
import type { Mount, Snippet } from './facts';
import { isTestOrStory } from './files';

/** Handlers drag in much of the application, and the rest say nothing about what children are given. */
const NEEDLESS = /^(?:on[A-Z]|aria-|data-|(?:key|ref|asChild|render|className|style|sx|children)$)/;
const MAX_STATEMENTS = 30;
const CALLS_A_HOOK = /\buse(?:\p{Lu}\w*)?\s*[(<]/u;
const MAX_TAG_LENGTH = 160;

interface Statement {
  text: string;
  isLocal?: boolean;
  /** The code that it copies. */
  code?: ast.Node;
  imports?: { specifier: string; name: string };
}

/** The statements that a piece of code needs, by their position in its file. */
type Needs = Map<number, Statement>;

function isHandler(node: ast.Node): boolean {
  const isMember = ast.isPropertyAssignment(node) || ast.isMethodDeclaration(node);
  return isMember && /^on[A-Z]/.test(declaredName(node) ?? '');
}

function isReference(node: ast.Node): boolean {
  const { parent } = node;
  if (!ast.isIdentifier(node)) return false;
  if (ast.isShorthandPropertyAssignment(parent)) return true;
  return (parent as { name?: ast.Node }).name !== node && (parent as { propertyName?: ast.Node }).propertyName !== node;
}

/** A node's text with its handlers emptied, and the names that it then refers to. */
function contentOf(root: ast.Node): { text: string; references: ast.Node[] } {
  const references: ast.Node[] = [];
  const source = root.getSourceFile().text;
  let [text, from] = ['', root.getStart()];
  visitAll(root, (node) => {
    if (isHandler(node)) {
      text += `${source.slice(from, node.getStart())}${declaredName(node)}() {}`;
      from = node.end;
    } else if (isReference(node)) references.push(node);
    return !isHandler(node) && !ast.isTypeNode(node);
  });
  return { text: text + source.slice(from, root.end), references };
}

function importing(specifier: string, name: string, local: string): Statement {
  const binding = name === '*' ? `* as ${local}` : `{ ${name} as ${local} }`;
  return { text: `import ${binding} from ${JSON.stringify(specifier)};`, imports: { specifier, name } };
}

function importOfBinding(declaration: ast.Node, local: string): Statement | undefined {
  const specifier = keyText(importOf(declaration)?.moduleSpecifier);
  if (!specifier) return undefined;
  if (ast.isImportSpecifier(declaration)) return importing(specifier, declaration.propertyName?.text ?? local, local);
  return importing(specifier, ast.isNamespaceImport(declaration) ? '*' : 'default', local);
}

function specifierOf(file: string, importer: string): string {
  return `./${path.posix.relative(path.posix.dirname(importer), file)}`;
}

function textOf(needs: Needs, isLocal: boolean): string {
  const statements = [...needs].sort(([a], [b]) => a - b);
  return statements.flatMap(([, it]) => (!!it.isLocal === isLocal ? it.text : [])).join('\n');
}

function awaits(code: ast.Node): boolean {
  let isFound = false;
  visitAll(code, (node) => {
    isFound ||= ast.isAwaitExpression(node);
    return !isFunctionNode(node);
  });
  return isFound;
}

const withoutVoid = (node: ast.Node): ast.Node => (ast.isVoidExpression(node) ? node.expression : node);

/** `a`, in `a.b().c()`. */
function rootOf(node: ast.Node): ast.Node {
  return ast.isCallExpression(node) || ast.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
}

/** The declaration that a binding stands in: that of `{ a, b }` for `a`. */
function wholeOf(declaration: ast.Node): ast.Node {
  return ast.isBindingElement(declaration) ? wholeOf(declaration.parent.parent) : declaration;
}

/** Cuts elements and declarations out of one file. */
export class Slicer {
  private readonly exportNames = new Map<number, string>();
  private readonly reader: ImportReader;

  constructor(
    private readonly view: View,
    private readonly source: ast.SourceFile,
    /** It stands in for the file, and so copies all that it needs, however much that is. */
    private readonly replacesFile = false,
  ) {
    this.reader = importReaderOf(view);
    if (replacesFile || isTestOrStory(source.fileName) || this.reader.effects.of(source) === 'mounts') return;
    // What the file exports is imported and not copied, since a store or a context must stay the one that it is.
    for (const [name, symbol] of exportsOf(view, source.fileName)) {
      const written = symbol.declarations[0]?.resolve();
      const local = written && ast.isExportAssignment(written) ? written.expression : written;
      const target = local && (ast.isIdentifier(local) || ast.isExportSpecifier(local)) ? this.targetOf(local) : local;
      if (target?.getSourceFile() === source) this.exportNames.set(target.pos, name);
    }
  }

  mountOf(element: ast.JsxOpeningElement): Omit<Mount, 'isInTest'> | undefined {
    const { source } = this;
    let needs = this.follow(element.tagName, new Map());
    if (!needs) return undefined;
    const kept = element.attributes.properties.flatMap((attribute) => {
      const name = ast.isJsxAttribute(attribute) ? attribute.name.getText() : '...';
      const more =
        NEEDLESS.test(name) || this.isHandedDown(attribute) ? undefined : this.follow(attribute, new Map(needs));
      needs = more ?? needs;
      return more ? [{ name, attribute, text: contentOf(attribute).text }] : [];
    });
    const tag = element.tagName.getText();
    const opening = [tag, ...kept.map(({ text }) => text)].join(' ');
    const shown = opening.replaceAll(/\s+/g, ' ');
    const locals = textOf(needs, true);
    const component = (body: string): string =>
      `function Mount({ children: $children, ...$props }) {\n${body}\nreturn <${opening} {...$props}>{$children}</${tag}>;\n}`;
    // Only hooks need a render. Whatever else a function declares is made once each time that it would be called.
    const made = CALLS_A_HOOK.test(locals) ? `return ${component(locals)};` : `${locals}\nreturn ${component('')};`;
    return {
      line: source.getLineAndCharacterOfPosition(element.getStart()).line + 1,
      jsx: `<${shown.length > MAX_TAG_LENGTH ? `${tag} …` : shown}>`,
      attributes: kept.map(({ name }) => name),
      ...this.snippet(
        needs,
        `export default function () {\n${made}\n}`,
        kept.map(({ attribute }) => attribute),
      ),
    };
  }

  /** A module whose default export makes the value of this variable anew. */
  freshValueOf({ initializer }: ast.VariableDeclaration): Snippet | undefined {
    const needs = initializer && this.follow(initializer, new Map());
    if (!needs) return undefined;
    const made = `${textOf(needs, true)}\nreturn ${contentOf(initializer).text};`;
    return this.snippet(needs, `export default function () {\n${made}\n}`, [initializer]);
  }

  /** A module that has only these exports of the file. With `*`, all that can be had. */
  exportsNamed(names: string[]): Snippet | undefined {
    let needs: Needs = new Map();
    const lines: string[] = [];
    const exports = exportsOf(this.view, this.source.fileName);
    for (const name of names.includes('*') ? exports.keys() : names) {
      const symbol = exports.get(name);
      if (symbol && !(symbol.flags & (SymbolFlags.Value | SymbolFlags.Alias))) continue;
      const [more, written] = [new Map(needs), valueDeclarationOf(symbol)];
      const value = written && this.valueOfExport(written, name, more);
      if (!value && names.includes(name)) return undefined;
      if (!value) continue;
      needs = more;
      lines.push(`const $export${lines.length} = ${value};\nexport { $export${lines.length} as ${name} };`);
    }
    return names.every((name) => name === '*' || exports.has(name))
      ? this.snippet(needs, lines.join('\n'), [])
      : undefined;
  }

  /** An expression for an export, with what it takes added to `needs`. */
  private valueOfExport(written: ast.Node, name: string, needs: Needs): string | undefined {
    // Below zero, it is at no declaration's position.
    const add = (statement: Statement): void => void needs.set(-1 - needs.size, statement);
    const imported = (specifier: string, from: string): string => (
      add(importing(specifier, from, `$${name}`)),
      `$${name}`
    );
    const home = written.getSourceFile();
    if (home !== this.source)
      return home.isDeclarationFile ? undefined : imported(specifierOf(home.fileName, this.source.fileName), name);
    const inList = ast.isExportSpecifier(written) ? written : undefined;
    const list = inList ? written.parent.parent : ast.isNamespaceExport(written) ? written.parent : undefined;
    const specifier = keyText((list as ast.ExportDeclaration | undefined)?.moduleSpecifier);
    if (specifier) return imported(specifier, inList ? (inList.propertyName?.text ?? name) : '*');
    const target = inList ? this.targetOf(inList) : written;
    const local = declaredName(target);
    if (target && local) return this.need(target, local, needs) ? local : undefined;
    const code = ast.isExportAssignment(written) ? written.expression : written;
    add({ text: '', code });
    return this.follow(code, needs) && contentOf(code).text.replace(/^export default /, '');
  }

  /** With the calls at the top of the file that set up what is needed: `i18n.init()`, `setStore(store)`. */
  private configured(declared: Needs): Needs {
    let needs = declared;
    for (const statement of isTestOrStory(this.source.fileName) ? [] : this.source.statements) {
      const call = ast.isExpressionStatement(statement) ? withoutVoid(statement.expression) : statement;
      if (!ast.isCallExpression(call) || awaits(call)) continue;
      const subjects = [...(ast.isIdentifier(call.expression) ? [] : [rootOf(call)]), ...call.arguments].filter((it) =>
        ast.isIdentifier(it),
      );
      if (!subjects.some((it) => declared.has(this.targetOf(it)?.pos ?? NaN))) continue;
      const more = this.follow(call, new Map(needs));
      // The declaration is of use even where this fails.
      more?.set(statement.pos, { text: `try { ${contentOf(call).text}; } catch {}`, code: statement });
      if (more && ![...more.values()].some(({ code }) => code && this.reader.effects.of(code))) needs = more;
    }
    return needs;
  }

  private snippet(declared: Needs, exports: string, expressions: ast.Node[]): Snippet {
    const { source, reader } = this;
    const needs = this.configured(declared);
    const module = `${textOf(needs, false)}\n${exports}`;
    const { outputText: code } = this.view.api.transpileModule(module.replaceAll('import.meta.env', 'process.env'), {
      fileName: 'mount.tsx',
      compilerOptions: { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022, jsx: JsxEmit.ReactJSX },
    });
    const statements = [...needs.values()];
    const required = [...code.matchAll(/\brequire\(["']([^"']+)["']\)/g)].map((match) => match[1] as string);
    const imports = [...new Set(required)].map((specifier) => {
      const names = statements.flatMap((it) => (it.imports?.specifier === specifier ? it.imports.name : []));
      return { specifier, file: reader.fileOf(specifier, source), names: names.length > 0 ? names : ['*'] };
    });
    const run = [...statements.flatMap((it) => it.code ?? []), ...expressions];
    return { file: source.fileName, code, imports, effect: run.map((it) => reader.effects.of(it)).find(Boolean) };
  }

  private targetOf(name: ast.Node): ast.Node | undefined {
    const { checker } = this.view;
    const symbol = ast.isExportSpecifier(name)
      ? checker.getExportSpecifierLocalTargetSymbol(name)
      : ast.isShorthandPropertyAssignment(name.parent)
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : checker.getSymbolAtLocation(name);
    const handle = symbol?.valueDeclaration ?? symbol?.declarations[0];
    return handle?.path === this.source.path ? handle.resolve() : undefined;
  }

  /** Whether an attribute only passes on a parameter, for which there is no value here. */
  private isHandedDown(attribute: ast.Node): boolean {
    let value: ast.Node | undefined = ast.isJsxAttribute(attribute) ? attribute.initializer : attribute;
    const inside = (node: ast.Node): ast.Node | undefined => (node as ast.JsxExpression).expression;
    while (value && inside(value) && !ast.isCallExpression(value) && !ast.isNewExpression(value)) value = inside(value);
    const target = value && ast.isIdentifier(value) ? this.targetOf(value) : undefined;
    return !!target && ast.isParameterDeclaration(wholeOf(target)) && !(target as ast.BindingElement).initializer;
  }

  /** Adds what `node` refers to, and what that does. Nothing if some of it cannot be had. */
  private follow(node: ast.Node, needs: Needs): Needs | undefined {
    for (const reference of contentOf(node).references) {
      const target = this.targetOf(reference);
      if (!target || (target.pos >= node.pos && target.end <= node.end)) continue;
      if (!this.need(target, reference.getText(), needs)) return undefined;
    }
    return needs;
  }

  private need(target: ast.Node, name: string, needs: Needs): boolean {
    const { fileName } = this.source;
    const exported = this.exportNames.get(target.pos);
    const imported =
      importOfBinding(target, name) ?? (exported && importing(specifierOf(fileName, fileName), exported, name));
    const whole = wholeOf(target);
    const copied = ast.isParameterDeclaration(whole) ? target : whole;
    if (needs.has(imported ? target.pos : copied.pos)) return true;
    if (imported) needs.set(target.pos, imported);
    return !!imported || this.copy(copied, name, needs);
  }

  private copy(declaration: ast.Node, name: string, needs: Needs): boolean {
    const isParameter = ast.isParameterDeclaration(wholeOf(declaration));
    const isVariable = ast.isVariableDeclaration(declaration);
    const { initializer } = declaration as ast.VariableDeclaration;
    const code = isParameter ? initializer : declaration;
    const written = code ? contentOf(code).text : 'undefined';
    if (isVariable && (!initializer || awaits(initializer))) return false;
    if (!this.replacesFile && needs.size > MAX_STATEMENTS) return false;
    const statement = isVariable ? declaration.parent.parent : declaration;
    const text = isParameter
      ? `const ${name} = ${written};`
      : isVariable
        ? `const ${written};`
        : written.replace(/^export (default )?/, '');
    needs.set(declaration.pos, { text, code, isLocal: statement.parent !== this.source });
    return !code || this.follow(code, needs) !== undefined;
  }
}

export function sliceExports(view: View, file: string, names: string[]): Snippet | undefined {
  const source = view.file(file);
  return source && !source.isDeclarationFile ? new Slicer(view, source, true).exportsNamed(names) : undefined;
}
