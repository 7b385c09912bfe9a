import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import * as ast from 'typescript/ast';
import { packageNamed, packageOf } from '../../../platform/package-name';
import { foldersAbove } from '../../../platform/paths';
import type { View } from '../compiler/view';
import { declaredName, isFunctionNode, visitAll } from '../component/syntax';
import { Effects } from './effects';
import type { ModuleFacts, ModuleGraph } from './module-facts';
import { guesser, specifierOfCall } from './specifiers';

/** Generated beside a style sheet, and often ignored by git. It is not what the import loads. */
const TYPES_OF_ASSET = /\.(?:s?css|less|sass)\.d\.ts$|\.d\.\w+\.ts$/;

/** A file's specifiers, each with whether it is sure to be loaded with the file. Those marked `type` are left out. */
function specifiersIn(source: ast.SourceFile): [ast.StringLiteral, boolean][] {
  const found: [ast.StringLiteral, boolean][] = [];
  const values = new Set<string>();
  visitAll(source, (node) => {
    if (ast.isIdentifier(node)) values.add(node.text);
    const specifier = ast.isCallExpression(node) && specifierOfCall(node);
    if (specifier) {
      let holder: ast.Node = node;
      while (holder !== source && !isFunctionNode(holder)) holder = holder.parent;
      found.push([specifier, holder === source && node.expression.kind !== ast.SyntaxKind.ImportKeyword]);
    }
    if (ast.isHeritageClause(node)) return node.token === ast.SyntaxKind.ExtendsKeyword;
    // The compiler counts a base class among the types.
    const isType = ast.isTypeNode(node) && !ast.isExpressionWithTypeArguments(node);
    return !ast.isImportDeclaration(node) && !isType && !ast.isInterfaceDeclaration(node);
  });
  for (const node of source.statements) {
    if (ast.isExportDeclaration(node) && node.moduleSpecifier && !node.isTypeOnly)
      found.push([node.moduleSpecifier as ast.StringLiteral, true]);
    if (!ast.isImportDeclaration(node) || node.importClause?.phaseModifier === ast.SyntaxKind.TypeKeyword) continue;
    let isUsed = !node.importClause;
    visitAll(node, (inner) => void (isUsed ||= values.has(declaredName(inner) ?? '')));
    found.push([node.moduleSpecifier as ast.StringLiteral, isUsed]);
  }
  return found;
}

/** Reads which of a program's own files import which, and what each does as it loads. */
export class ImportReader {
  readonly effects: Effects;
  private readonly files: Set<string>;
  private readonly guess: ReturnType<typeof guesser>;
  private readonly targets = new Map<string, { files: string[]; isSure: boolean }>();

  constructor(private readonly view: View) {
    this.effects = new Effects(view.checker);
    const names = view.program.getSourceFileNames();
    this.files = new Set(names.filter((file) => !packageOf(file) && !path.basename(file).startsWith('__fuzz-prop__')));
    this.guess = guesser([...this.files]);
  }

  graph(showProgress: () => void): ModuleGraph {
    const graph: ModuleGraph = {};
    for (const source of [...this.files].flatMap((file) => this.view.file(file) ?? [])) {
      const facts: ModuleFacts = (graph[source.fileName] = { imports: [], mayImport: [] });
      if (source.isDeclarationFile) continue;
      facts.effect = this.effects.of(source);
      facts.changes = this.effects.changedBy(source);
      facts.extensions = source.statements.flatMap((it) => this.effects.extensionBy(it) ?? []);
      facts.packages = [];
      for (const [specifier, isLoaded] of specifiersIn(source)) {
        const { files, isSure } = this.targetOf(specifier, source);
        if (isLoaded && files.length === 0) facts.packages.push(packageNamed(specifier.text));
        (isLoaded && isSure ? facts.imports : facts.mayImport).push(...files);
      }
      showProgress();
    }
    return graph;
  }

  /** The project's file that a specifier in `source` leads to, or nothing for a package. */
  fileOf(specifier: string, source: ast.SourceFile): string | undefined {
    const written = (source.imports as readonly ast.StringLiteral[]).find(({ text }) => text === specifier);
    return (written ? this.targetOf(written, source).files : this.guessed(specifier, source))[0];
  }

  private targetOf(specifier: ast.StringLiteral, source: ast.SourceFile): { files: string[]; isSure: boolean } {
    const key = `${path.dirname(source.fileName)}\0${specifier.text}`;
    let target = this.targets.get(key);
    if (!target) {
      const found = this.view.program.getResolvedModuleFromModuleSpecifier(specifier, source.fileName);
      const file = found?.resolvedFileName;
      // A linked workspace is a package, and what it has built is ignored by git as a matter of course.
      const isOwn = file && this.files.has(file) && !found.isExternalLibraryImport && !TYPES_OF_ASSET.test(file);
      target = file
        ? { files: isOwn ? [file] : [], isSure: true }
        : { files: this.guessed(specifier.text, source), isSure: false };
      this.targets.set(key, target);
    }
    return target;
  }

  /** A package without types is not followed either, and must not be taken for a file of the same name. */
  private guessed(specifier: string, { fileName }: ast.SourceFile): string[] {
    const name = specifier.startsWith('.') ? undefined : packageNamed(specifier);
    const isInstalled = (folder: string): boolean => existsSync(path.join(folder, 'node_modules', name ?? ''));
    return isBuiltin(specifier) || (name && foldersAbove(path.dirname(fileName)).some(isInstalled))
      ? []
      : this.guess(specifier, fileName);
  }
}

const readers = new WeakMap<View, ImportReader>();

export function importReaderOf(view: View): ImportReader {
  if (!readers.has(view)) readers.set(view, new ImportReader(view));
  return readers.get(view) as ImportReader;
}
