import { currentSample } from './ownership';
import { combine, define, type Patch } from './patch';
import type { CookieChanges, Scope } from './sample';

type Holder = Pick<Scope, 'cookies'>;

/** The object on which `document.cookie` is defined. */
export function cookieOwner(): object {
  let owner: object | null = document;
  while (owner && !Object.hasOwn(owner, 'cookie')) owner = Object.getPrototypeOf(owner) as object | null;
  return owner ?? document;
}

/** A cookie can be removed only with the path and the domain that it was set with, which a page cannot read later. */
function removalOf(cookie: string): string {
  const [pair, ...attributes] = cookie.split(';');
  const kept = attributes.filter((it) => !/^\s*(?:expires|max-age)\s*=/i.test(it));
  const hasPath = kept.some((it) => /^\s*path\s*=\s*\//i.test(it));
  const folder = (window.location?.pathname ?? '').replace(/\/[^/]*$/, '') || '/';
  return [pair, ...kept, ...(hasPath ? [] : [`path=${folder}`]), 'expires=Thu, 01 Jan 1970 00:00:01 GMT'].join(';');
}

/** Notes the cookies before a sample first changes one. Reading them for every sample would be slow. */
export function watchCookies(holder: () => Holder | undefined = currentSample): Patch[] {
  const owner = cookieOwner();
  const { get, set } = Object.getOwnPropertyDescriptor(owner, 'cookie') ?? {};
  if (!get || !set) return [];
  function noting(this: Document, cookie: unknown): void {
    const sample = holder();
    if (sample && this === document) {
      sample.cookies ??= { before: String(get?.call(this) ?? ''), removals: new Set() };
      sample.cookies.removals.add(removalOf(String(cookie)));
    }
    set?.call(this, cookie);
  }
  return [define(owner, 'cookie', { get, set: noting })];
}

/** Runs `action`, which is no sample's, and takes back the cookies that it sets. */
export function keepingCookies(action: () => void): void {
  const holder: Holder = { cookies: undefined };
  const undo = combine(watchCookies(() => holder))();
  try {
    action();
  } finally {
    undo();
    if (holder.cookies) restoreCookies(holder.cookies);
  }
}

export function restoreCookies({ before, removals }: CookieChanges): void {
  for (const removal of Array.from(removals)) document.cookie = removal;
  const left = String(document.cookie ?? '').split('; ');
  for (const cookie of before.split('; ')) if (cookie && !left.includes(cookie)) document.cookie = `${cookie}; path=/`;
}
