import path from 'node:path';
import * as ast from 'typescript/ast';
import { JsxEmit, ModuleKind, ScriptTarget } from 'typescript/sync';
import type { View } from '../compiler/view';
import { exportsOf } from '../component/locate';
import { declaredName, visitAll } from '../component/syntax';
import type { Mount, Snippet } from './facts';
import { mustNotRun } from './files';
import { importOf } from './names';

/** Handlers drag in much of the application, and the rest say nothing about what children are given. */
const NEEDLESS = /^(?:on[A-Z]|aria-|data-|(?:key|ref|asChild|render|className|style|sx|children)$)/;
const MAX_STATEMENTS = 30;
const MAX_TAG_LENGTH = 160;

/** The statements that a piece of code needs, by their position in its file. */
type Needs = Map<number, { text: string; isLocal: boolean }>;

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

function importText(declaration: ast.Node, name: string): string | undefined {
  const from = importOf(declaration)?.moduleSpecifier.getText();
  if (!from) return undefined;
  if (ast.isNamespaceImport(declaration)) return `import * as ${name} from ${from};`;
  return `import ${ast.isImportSpecifier(declaration) ? `{ ${declaration.getText()} }` : name} from ${from};`;
}

/** The declaration that a binding stands in: that of `{ a, b }` for `a`. */
function wholeOf(declaration: ast.Node): ast.Node {
  return ast.isBindingElement(declaration) ? wholeOf(declaration.parent.parent) : declaration;
}

/** Cuts elements out of one file. */
export class Slicer {
  private readonly exportNames = new Map<number, string>();

  constructor(
    private readonly view: View,
    private readonly source: ast.SourceFile,
  ) {
    if (mustNotRun(source.fileName, source.text)) return;
    // What the file exports is imported and not copied, since a store or a context must stay the one that it is.
    for (const [name, symbol] of exportsOf(view, source.fileName)) {
      const written = symbol.declarations[0]?.resolve();
      const local = written && ast.isExportAssignment(written) ? written.expression : written;
      const target = local && (ast.isIdentifier(local) || ast.isExportSpecifier(local)) ? this.targetOf(local) : local;
      if (target?.getSourceFile() === source) this.exportNames.set(target.pos, name);
    }
  }

  mountOf(element: ast.JsxOpeningElement): Mount | undefined {
    const { source } = this;
    let needs = this.follow(element.tagName, new Map());
    if (!needs) return undefined;
    const kept = element.attributes.properties.flatMap((attribute) => {
      const name = ast.isJsxAttribute(attribute) ? attribute.name.getText() : '...';
      const more =
        NEEDLESS.test(name) || this.isHandedDown(attribute) ? undefined : this.follow(attribute, new Map(needs));
      needs = more ?? needs;
      return more ? [{ name, text: contentOf(attribute).text }] : [];
    });
    const tag = element.tagName.getText();
    const opening = [tag, ...kept.map(({ text }) => text)].join(' ');
    const shown = opening.replaceAll(/\s+/g, ' ');
    return {
      line: source.getLineAndCharacterOfPosition(element.getStart()).line + 1,
      jsx: `<${shown.length > MAX_TAG_LENGTH ? `${tag} …` : shown}>`,
      attributes: kept.map(({ name }) => name),
      ...this.snippet(needs, '{ children: $children, ...$props }', `<${opening} {...$props}>{$children}</${tag}>`),
    };
  }

  /** A module whose default export makes the value of this variable anew. */
  freshValueOf({ initializer }: ast.VariableDeclaration): Snippet | undefined {
    const needs = initializer && this.follow(initializer, new Map());
    return needs && this.snippet(needs, '', contentOf(initializer).text);
  }

  private snippet(needs: Needs, parameters: string, result: string): Snippet {
    const statements = [...needs].sort(([a], [b]) => a - b).map(([, statement]) => statement);
    const block = (isLocal: boolean): string =>
      statements.flatMap((it) => (it.isLocal === isLocal ? it.text : [])).join('\n');
    const module = `${block(false)}\nexport default function Mount(${parameters}) {\n${block(true)}\nreturn ${result};\n}`;
    const { outputText: code } = this.view.api.transpileModule(module.replaceAll('import.meta.env', 'process.env'), {
      fileName: 'mount.tsx',
      compilerOptions: { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022, jsx: JsxEmit.ReactJSX },
    });
    const imports = [...code.matchAll(/\brequire\(["']([^"']+)["']\)/g)].map((match) => match[1] as string);
    return { file: this.source.fileName, code, imports: [...new Set(imports)] };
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
      const name = reference.getText();
      const exported = this.exportNames.get(target.pos);
      const own = JSON.stringify(`./${path.posix.basename(this.source.fileName)}`);
      const imported = importText(target, name) ?? (exported && `import { ${exported} as ${name} } from ${own};`);
      const whole = wholeOf(target);
      const copied = ast.isParameterDeclaration(whole) ? target : whole;
      const position = imported ? target.pos : copied.pos;
      if (needs.has(position)) continue;
      if (imported) needs.set(position, { text: imported, isLocal: false });
      else if (!this.copy(copied, name, needs)) return undefined;
    }
    return needs;
  }

  private copy(declaration: ast.Node, name: string, needs: Needs): boolean {
    const isParameter = ast.isParameterDeclaration(wholeOf(declaration));
    const isVariable = ast.isVariableDeclaration(declaration);
    const { initializer } = declaration as ast.VariableDeclaration;
    const code = isParameter ? initializer : declaration;
    const written = code ? contentOf(code).text : 'undefined';
    if ((isVariable && (!initializer || /\bawait\b/.test(written))) || needs.size > MAX_STATEMENTS) return false;
    const statement = isVariable ? declaration.parent.parent : declaration;
    const text = isParameter
      ? `const ${name} = ${written};`
      : isVariable
        ? `const ${written};`
        : written.replace(/^export (default )?/, '');
    needs.set(declaration.pos, { text, isLocal: statement.parent !== this.source });
    return !code || this.follow(code, needs) !== undefined;
  }
}
