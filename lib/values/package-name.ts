/** The installed package that a file belongs to. `@types/scope__name` counts as `@scope/name`. */
export function packageOf(file: string): string | undefined {
  const name = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))?.[1];
  return name?.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');
}
