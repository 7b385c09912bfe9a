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
const MAX_PARAMETERS = 8;
const MAX_TRACES = 200;

/** The page's address as this sample has it. The routers' readers show it through their contexts. */
export class Address {
  /** Nothing if the sample leaves it as it is. */
  url: URL | undefined;
  private isFull = false;
  private tracesLeft = MAX_TRACES;
  private readonly queryKeys = new Set<string>();

  constructor(private readonly feed: DataAccess) {}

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
  notePathReadBy(hook: RegExp): void {
    if (!this.feed.has(LOCATION) && this.tracesLeft-- > 0 && isCallingHook(hook)) this.notePathRead();
  }

  notePathRead(): void {
    this.feed.declare({ label: LOCATION, kind: 'user', model: modelOf(ADDRESSES) });
  }

  knows(key: string): boolean {
    return this.queryKeys.has(key) || this.isFull;
  }

  noteQueryRead(key: string): void {
    if (this.knows(key)) return;
    this.isFull = this.queryKeys.size >= MAX_PARAMETERS;
    if (this.isFull) return this.feed.noteLimit(MAX_PARAMETERS, 'query parameters', `?${key}`);
    this.queryKeys.add(key);
    this.feed.declare({ label: `?${key}`, kind: 'user', model: modelOf(QUERY_VALUES) });
  }

  /** A route's parameters. One that the component reads is there, or the route would not have matched. */
  parameters(real: object): object {
    return new Proxy(
      { ...real },
      {
        get: (target: Record<PropertyKey, unknown>, key) => {
          if (typeof key === 'symbol' || key in Object.prototype || !/^(?!then$|toJSON$)[a-z*]/i.test(key))
            return target[key];
          const usual = target[key] ?? '1';
          const members = [
            { kind: 'constant', value: { kind: 'primitive', value: String(usual) } },
            PARAMETER_VALUES,
          ] as Schema[];
          this.feed.declare({ label: `:${key}`, kind: 'user', usual, model: modelOf({ kind: 'union', members }) });
          return this.feed.valueOf(`:${key}`) ?? usual;
        },
      },
    );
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
