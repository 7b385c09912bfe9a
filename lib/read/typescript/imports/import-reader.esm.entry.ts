// Reads what files import, without the checker and without loading any package's types.
import { API, type RawCompilerOptions } from 'typescript/sync';
import type { StringLiteral } from 'typescript/ast';
import { findExecutable } from '../compiler/executable';
import { optionsFor } from '../compiler/options';
import { type Project, ProjectFinder, slashed } from '../compiler/project';

export interface Import {
  specifier: string;
  /** With forward slashes. Absent for styles, assets, missing files and aliases that only a bundler knows. */
  file?: string;
}

/** By file, its imports: static and dynamic ones, those of types, and in JavaScript `require`. */
export async function readImports(files: readonly string[]): Promise<Map<string, Import[]>> {
  const api = new API({ cwd: process.cwd(), tsserverPath: await findExecutable() });
  try {
    const finder = new ProjectFinder(api);
    const imports = new Map<string, Import[]>();
    for (const { project, members } of finder.group(files, (file) => file)) {
      const wanted = { rootFiles: members.map(slashed), compilerOptions: withoutLoading(project) };
      const [program] = api.createSnapshot({ createPrograms: [wanted] }).operation.createdPrograms;
      for (const file of members) {
        const specifiers = (program.getSourceFile(slashed(file))?.imports ?? []) as StringLiteral[];
        const read = specifiers.map((node) => ({
          specifier: node.text,
          file: program.getResolvedModuleFromModuleSpecifier(node, slashed(file))?.resolvedFileName || undefined,
        }));
        imports.set(file, read);
      }
    }
    return imports;
  } finally {
    api.close();
  }
}

function withoutLoading(project: Project): RawCompilerOptions {
  return { ...optionsFor(project, 'whole', ''), types: [], lib: undefined, noLib: true, noResolve: true };
}
