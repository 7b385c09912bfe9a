// Where in its application a component is shown, whichever router says so.
import { INTEGRATIONS } from '../integrations';
import { slashed } from '../platform/paths';
import type { ProjectFacts } from '../read/typescript/project/facts';
import { readLoadable, readRoutes } from '../read/typescript/index';
import { type Ancestry, fileOf } from './ancestry';
import type { Route } from '../values/route';

/** By the name of a router's integration: the routes that show the component, the nearest first. */
export type RoutesAbove = ReadonlyMap<string, readonly Route[]>;

interface Place {
  file: string;
  id: string;
  facts: ProjectFacts;
  ancestry: Ancestry;
  ancestorsOf(id: string): string[];
}

/** Those that hold one of `places`, in that order. A page comes before the layout of another. */
function holding(routes: Route[], places: string[], placeOf: (id: string) => string): Route[] {
  const found = places.flatMap((place) =>
    (['shows', 'layouts'] as const).flatMap((part) =>
      routes.filter((route) => route[part].some((id) => placeOf(id) === place)),
    ),
  );
  return [...new Set(found)];
}

export function routesAbove(project: Place): RoutesAbove {
  const { graph } = readLoadable(project.file, []);
  const declared = readRoutes(project.file);
  const importers = new Map<string, string[]>();
  for (const [file, { imports, mayImport }] of Object.entries(graph))
    for (const it of [...imports, ...mayImport]) (importers.get(it) ?? importers.set(it, []).get(it))?.push(file);
  const files = new Set([slashed(project.file)]);
  for (const file of files) for (const importer of importers.get(file) ?? []) files.add(importer);

  const withExports = (ids: string[]): string[] =>
    ids.flatMap((id) => {
      const exported = project.facts[id]?.exported;
      return exported ? [id, `${exported.file}#${exported.name}`] : [id];
    });
  const above = (routes: Route[]): Route[] => {
    if (routes.length === 0) return [];
    const { owners, isTraced } = project.ancestry.ownersOf(project.id);
    const owning = holding(routes, withExports(owners), (id) => id);
    // What the entry renders past every route is the shell, which is on all pages, whoever imports its file.
    if (owning.length > 0 || (isTraced && owners.length > 1)) return owning;
    // An element that only stands around it, such as a card, is on other pages too.
    const renderers = project.ancestorsOf(project.id).filter((id) => files.has(fileOf(id)));
    const rendering = holding(routes, withExports(renderers), (id) => id);
    return rendering.length > 0 ? rendering : holding(routes, [...files], fileOf);
  };
  return new Map(
    INTEGRATIONS.map(({ name, routes }) => [
      name,
      above([
        ...declared.flatMap((it) => routes?.fromSource?.(it) ?? []),
        ...(routes?.fromFiles?.(Object.keys(graph)) ?? []),
      ]),
    ]),
  );
}
