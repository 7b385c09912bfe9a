import path from 'node:path';
import type { Target } from '../plan';

/** One of the projects that a runner's config lists, or the only one. */
export interface Candidate {
  /** The folders that it covers. */
  roots: string[];
  hasDom: boolean;
}

export function isInside(folder: string, file: string, paths: typeof path = path): boolean {
  const relative = paths.relative(folder, file);
  return relative !== '' && relative.split(paths.sep)[0] !== '..' && !paths.isAbsolute(relative);
}

/** Gives each file to one project: the innermost that covers it, and of equals the first with a DOM. */
export function dealOut<Project extends Candidate>(
  projects: readonly Project[],
  targets: readonly Target[],
): Map<Project, Target[]> {
  const dealt = new Map(projects.map((project): [Project, Target[]] => [project, []]));
  for (const target of targets) {
    const depth = ({ roots }: Project): number =>
      Math.max(0, ...roots.filter((root) => isInside(root, target.file)).map((root) => root.length));
    const [best] = projects.toSorted((a, b) => depth(b) - depth(a) || Number(b.hasDom) - Number(a.hasDom));
    if (best) dealt.get(best)?.push(target);
  }
  return dealt;
}
