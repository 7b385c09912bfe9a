import { cookieOwner } from '../../render/environment/cookies';
import { hasDom } from '../../render/environment/host';
import { combine, define, type Patch, replace } from '../../render/environment/patch';
import type { Schema } from '../../schema/schema';
import { rawFrames } from '../calls';
import { type DataAccess, oneOf, type Reader, type CallFacts } from '../source';

/** What an earlier version, another tab or a full disk may have left. */
const STALE_TEXT = oneOf('', 'stale');
const STALE_JSON = oneOf('', '{', 'null', '{}', '[]', 'undefined', '[object Object]');
const MAX_KEYS = 12;

/** A value that is no text stands for its JSON. */
const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

type StorageName = 'localStorage' | 'sessionStorage';

function storageAt(name: StorageName): Storage | undefined {
  try {
    return window[name];
  } catch {
    return undefined; // A page with no origin has no storage.
  }
}

/** The keys of web storage and the cookies that the project reads, while nothing has really set them. */
export function storage(feed: DataAccess): Reader {
  if (!hasDom()) return {};
  const labels = new Set<string>();

  function declare(label: string, { model, within }: CallFacts, isExtra?: boolean, readIn?: string): void {
    const isJson = within === 'json';
    // Nobody types a cookie, and whoever sets one keeps to the few characters that it may hold.
    const text: Schema = { kind: 'string', ...(label.startsWith('cookie.') && { pattern: '^[\\w.~-]*$' }) };
    const typed: Schema = model?.root ?? (isJson ? oneOf('1') : text);
    const root: Schema = { kind: 'union', members: [typed, isJson ? STALE_JSON : STALE_TEXT] };
    const firsts = isJson ? ['{', 'null'] : ['stale'];
    const source = { label, kind: 'user', isExtra, firsts, readIn } as const;
    if (labels.size < MAX_KEYS) feed.declare({ ...source, model: { root, definitions: model?.definitions ?? {} } });
    else if (!feed.has(label)) feed.noteLimit(MAX_KEYS, 'stored keys', label);
    labels.add(label);
  }

  const serving = (nameOf: (storage: Storage) => string, isMock?: boolean) => (real: Storage['getItem']) =>
    function (this: Storage, key: string) {
      const stored = real.call(this, key);
      // A mock may say `undefined`.
      if (stored != null) return stored;
      const label = `${nameOf(this)}.${key}`;
      const [reader] = labels.has(label) ? [] : rawFrames(16);
      if (reader?.owner === 'project') feed.call('stored', (site) => declare(label, site, isMock, reader.file));
      const value = feed.valueOf(label);
      return value === undefined ? stored : textOf(value);
    };
  const getItem = replace(
    window.Storage.prototype,
    'getItem',
    serving((it) => (it === storageAt('sessionStorage') ? 'sessionStorage' : 'localStorage')),
  );

  /** An object that a set-up file has put in the place of a storage. It may not list its keys, so each write is undone. */
  const mocked =
    (name: StorageName): Patch =>
    () => {
      const mock = storageAt(name);
      if (typeof mock?.getItem !== 'function' || mock.getItem === window.Storage.prototype.getItem) return () => {};
      // A real storage may bind its methods when they are first read, after which the prototype's do not count.
      const isReal = Object.getPrototypeOf(mock) === window.Storage.prototype;
      if (isReal)
        return replace(
          mock,
          'getItem',
          serving(() => name),
        )();
      if (!feed.settings.hasExtras || Object.isFrozen(mock)) return () => {};
      const { getItem: get, setItem: set, removeItem: remove } = mock;
      const undoing = (real: (key: string, value: string) => void) => (key: string, value: string) => {
        const before = get.call(mock, key);
        feed.afterSample(() => (before == null ? remove?.call(mock, key) : set.call(mock, key, before)));
        return real.call(mock, key, value);
      };
      const writes = typeof set === 'function' ? ['setItem', ...(remove === undefined ? [] : ['removeItem'])] : [];
      return combine([
        replace(
          mock,
          'getItem',
          serving(() => name, true),
        ),
        ...writes.map((it) => replace(mock, it, undoing)),
      ])();
    };

  const served = (real: PropertyDescriptor | undefined): PropertyDescriptor => ({
    get() {
      const call = feed.call('cookie', (site) => site.key && declare(`cookie.${site.key}`, site));
      const set = String(real?.get?.call(document) ?? real?.value ?? '');
      const generated = [...(call ? labels : [])].flatMap((label) => {
        const [name, value] = [label.slice('cookie.'.length), feed.valueOf(label)];
        const isServed = label.startsWith('cookie.') && value !== undefined && !`; ${set}`.includes(`; ${name}=`);
        return isServed ? `${name}=${encodeURIComponent(textOf(value).replaceAll(/\p{Cs}/gu, ''))}` : [];
      });
      return [set, ...generated].filter(Boolean).join('; ');
    },
    set: (value: string) => real?.set?.call(document, value),
  });
  // Looked up each time, since what lies beneath is the patch that notes a sample's cookies.
  const cookie: Patch = () =>
    define(document, 'cookie', served(Object.getOwnPropertyDescriptor(cookieOwner(), 'cookie')))();
  return { patches: [mocked('localStorage'), mocked('sessionStorage'), getItem, cookie] };
}
