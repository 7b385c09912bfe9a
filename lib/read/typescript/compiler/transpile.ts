import { API, JsxEmit, ModuleKind, ScriptTarget } from 'typescript/sync';
import { findExecutable } from './executable';
import { pathsOf } from './options';
import { ProjectFinder } from './project';

let api: API | undefined;
const compiler = (): API => (api ??= new API({ cwd: process.cwd(), tsserverPath: findExecutable() }));

/** One file as plain JavaScript, for a project whose Jest has no transform of its own. */
export function transpile(source: string, file: string, asModule: boolean): { code: string; map?: string } {
  // CommonJS has no `import.meta`. The spaces keep each column where it was.
  const code = asModule
    ? source
    : source.replaceAll(/\bimport\.meta\b(\.env\b)?/g, (_, env) => (env ? '    process.env' : 'Object({ })'));
  const { outputText, sourceMapText, diagnostics } = compiler().transpileModule(code, {
    fileName: file,
    reportDiagnostics: true,
    compilerOptions: {
      module: asModule ? ModuleKind.ESNext : ModuleKind.CommonJS,
      target: ScriptTarget.ES2022,
      jsx: JsxEmit.ReactJSX,
      allowJs: true,
      sourceMap: true,
    },
  });
  const problem = diagnostics?.find(({ startPosition }) => startPosition);
  if (problem) throw new SyntaxError(`${file}:${(problem.startPosition?.line ?? 0) + 1}: ${problem.text}`);
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ''), map: sourceMapText };
}

/** The `paths` of the tsconfig that owns a file, made absolute, with `baseUrl` as `*`. */
export function aliasesOf(file: string): Record<string, string[]> {
  const { config, folder } = new ProjectFinder(compiler()).ownerOf(file);
  return pathsOf(config?.options ?? {}, folder);
}
