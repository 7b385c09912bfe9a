import { pathOfRoute, type Route, type RouteParameter } from '../../values/route';
import { describeValue } from '../../values/describe';
import { hasDom } from '../../render/environment/host';
import { replace } from '../../render/environment/patch';
import type { Schema } from '../../schema/schema';
import { realFs } from '../../platform/built-in-modules';
import { isCallingHook, rawFrames } from '../calls';
import { type DataAccess, modelOf, oneOf, type Reader } from '../source';

const LOCATION = 'location';
const ADDRESSES = oneOf('/a', '/a/b/1', '/a/', '/%', '/a?b=%', '/a#%', '/a#b', '/%C3%A9%20a');
const QUERY_VALUES: Schema = { kind: 'union', members: [oneOf('1', '', 'a', '0', '-1', '{', '%'), { kind: 'string' }] };
const PARAMETER_VALUES = oneOf('1', 'a', '0', '-1', '%', 'é a');
const CATCH_ALLS: Record<'list' | 'splat', Schema> = {
  list: {
    kind: 'union',
    members: [['a'], ['a', 'b', '1'], ['%'], ['é a']].map((it) => ({ kind: 'constant', value: describeValue(it) })),
  },
  splat: oneOf('a', 'a/b/1', '', '%', 'é a'),
};
const MAX_PARAMETERS = 8;
const MAX_TRACES = 200;

/** The page's address as this sample has it. The routers' readers show it through their contexts. */
export class Address {
  /** Nothing if the sample leaves it as it is. */
  url: URL | undefined;
  private isFull = false;
  private tracesLeft = MAX_TRACES;
  private readonly queryKeys = new Set<string>();

  constructor(
    private readonly feed: DataAccess,
    /** The routes of an integration that show the component, the nearest first. */
    readonly routesOf: (router: string) => readonly Route[],
  ) {}

  begin(): void {
    this.url = this.sampleUrl();
  }

  private sampleUrl(): URL | undefined {
    const path = this.feed.valueOf(LOCATION);
    const query = [...this.queryKeys].flatMap((key) => {
      const value = this.feed.valueOf(`?${key}`);
      return typeof value === 'string' ? [[key, value]] : [];
    });
    if (typeof path !== 'string' && query.length === 0) return undefined;
    const url = new URL(typeof path === 'string' ? path : '/', 'http://localhost');
    for (const [key = '', value = ''] of query) url.searchParams.set(key, value);
    return url;
  }

  /** Every link reads the path too, and only the project's own reading makes it worth varying. */
  notePathReadBy(hook: RegExp, router = ''): void {
    if (!this.feed.has(LOCATION) && this.tracesLeft-- > 0 && isCallingHook(hook)) this.notePathRead(router);
  }

  /** A page is only ever at the paths of its routes, and a catch-all at any. */
  notePathRead(router = ''): void {
    const routes = this.routesOf(router);
    const paths = [...new Set(routes.map((route) => pathOfRoute(route)))].slice(0, MAX_PARAMETERS);
    const isAnywhere =
      routes.length === 0 ||
      routes.some(({ parameters: [first], pattern }) => first?.kind && pattern === `/${first.text}`);
    const odd = ['/', '?b=%', '#%', '#b'].map((end) => `${paths[0]}${end}`.replace('//', '/'));
    this.feed.declare({
      label: LOCATION,
      kind: 'user',
      model: modelOf(isAnywhere ? ADDRESSES : oneOf(...paths, ...odd)),
    });
  }

  knows(key: string): boolean {
    return this.feed.has(`?${key}`) || this.isFull;
  }

  noteQueryRead(key: string): void {
    if (this.knows(key)) return;
    this.isFull = this.queryKeys.size >= MAX_PARAMETERS;
    if (this.isFull) return this.feed.noteLimit(MAX_PARAMETERS, 'query parameters', `?${key}`);
    this.queryKeys.add(key);
    this.feed.declare({ label: `?${key}`, kind: 'user', model: modelOf(QUERY_VALUES) });
  }

  /** The path of the nearest, with this sample's parameters. */
  pathOf(router: string): string | undefined {
    const [route] = this.routesOf(router);
    return (
      route &&
      pathOfRoute(route, (name) => {
        const value = this.feed.valueOf(`:${name}`);
        return value === undefined ? '1' : value;
      })
    );
  }

  /**
   * A route's parameters. It lists those of the nearest route, and has those of any above the component. One that the
   * component reads is there too, since a table may be out of our sight.
   */
  parameters(real: object, router = ''): object {
    const routes = this.routesOf(router);
    const known = routes.flatMap(({ parameters }) => parameters);
    const listed = Object.fromEntries(routes[0]?.parameters.map(({ name }) => [name, undefined]) ?? []);
    return new Proxy(
      { ...listed, ...real },
      {
        has: (target, key) => key in target || known.some(({ name }) => name === key),
        get: (target: Record<PropertyKey, unknown>, key) => {
          const parameter = known.find(({ name }) => name === key);
          const isName = typeof key === 'string' && !(key in Object.prototype) && /^(?!then$|toJSON$)[a-z*]/i.test(key);
          return parameter || isName ? this.parameter(key as string, target[key], parameter) : target[key];
        },
      },
    );
  }

  private parameter(name: string, real: unknown, { kind, isOptional }: Partial<RouteParameter> = {}): unknown {
    const label = `:${name}`;
    const usual = real ?? (kind === 'list' ? ['1'] : '1');
    const members: Schema[] = [
      { kind: 'constant', value: describeValue(usual) },
      Array.isArray(usual) ? CATCH_ALLS.list : kind ? CATCH_ALLS[kind] : PARAMETER_VALUES,
    ];
    if (isOptional) members.push({ kind: 'literal', value: null });
    this.feed.declare({ label, kind: 'user', usual, model: modelOf({ kind: 'union', members }) });
    // One that the address leaves out is `null` in a sample.
    const value = this.feed.valueOf(label);
    return value === undefined ? usual : (value ?? undefined);
  }
}

/** The browser's own address, and the keys that the project looks for in a query. */
export function browserAddress(address: Address): Reader {
  const watching = (name: 'get' | 'getAll' | 'has'): ReturnType<typeof replace> =>
    replace<(key: string) => unknown>(
      URLSearchParams.prototype,
      name,
      (real) =>
        function (this: URLSearchParams, ...args: [string]) {
          if (!address.knows(args[0]) && rawFrames(8).some(({ owner }) => owner === 'project'))
            address.noteQueryRead(String(args[0]));
          return real.apply(this, args);
        },
    );
  return {
    patches: [watching('get'), watching('getAll'), watching('has')],
    // oxlint-disable-next-line require-yield -- It has nothing to wait for.
    *prepare(_modules, file) {
      // Nothing can watch `window.location`.
      const source = hasDom() && realFs.existsSync(file) ? realFs.readFileSync(file, 'utf8') : '';
      if (/\b(?:window|document)\.location\.(?:pathname|search|hash|href)\b(?! =)/.test(source)) address.notePathRead();
    },
    begin() {
      address.begin();
      const { url } = address;
      if (url && hasDom() && window.location.protocol.startsWith('http'))
        window.history.replaceState(null, '', url.pathname + url.search + url.hash);
    },
  };
}
