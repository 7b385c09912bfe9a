/** One page of the application. A component is named `file#Name`, by its own name or its export's, such as `default`. */
export interface Route {
  /** From the root, as its library spells it, without the parts that are not in the address: `/shelves/:shelf`. */
  pattern: string;
  parameters: RouteParameter[];
  shows: string[];
  /** What stands around it, the outermost first. */
  layouts: string[];
  /** The queries that its loader and those above it wait for. */
  loads?: string[];
  /** What its library calls it and the routes above it, the outermost first. */
  ids?: string[];
}

export interface RouteParameter {
  name: string;
  /** How the pattern spells it: `:shelf`, `[...slug]`. */
  text: string;
  /** A catch-all is a `list` of segments, or a `splat` that holds them as one text. */
  kind?: 'list' | 'splat';
  isOptional?: boolean;
}

/** An address that the route matches. A parameter is `1` unless it is given, and is left out if it has no value. */
export function pathOfRoute({ pattern, parameters }: Route, valueOf: (name: string) => unknown = () => '1'): string {
  const filled = parameters.reduce((path, { name, text, kind }) => {
    const parts = [valueOf(name) ?? []].flat().flatMap((it) => (kind === 'splat' ? String(it).split('/') : String(it)));
    return path.replace(text, () => parts.map(encodeURIComponent).join('/'));
  }, pattern);
  return `/${filled.split('/').filter(Boolean).join('/')}`;
}

/** An entry of a route table in the project's source, whichever router it is for. */
export interface DeclaredRoute extends Pick<Route, 'shows' | 'layouts' | 'loads'> {
  /** The tag or the function that it is given to, if any: `Route`, `createFileRoute`. */
  maker: string;
  /** What the entries around it say, and then it. */
  steps: { path: string; id?: string }[];
}
