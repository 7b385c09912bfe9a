import { currentSample } from './ownership';
import { define, type Patch } from './patch';

/** Notes the cookies before a sample first changes one. Reading them for every sample would be slow. */
export function watchCookies(): Patch[] {
  let owner: object | null = document;
  while (owner && !Object.hasOwn(owner, 'cookie')) owner = Object.getPrototypeOf(owner) as object | null;
  const { get, set } = (owner && Object.getOwnPropertyDescriptor(owner, 'cookie')) ?? {};
  if (!owner || !get || !set) return [];
  function noting(this: Document, cookie: unknown): void {
    const sample = currentSample();
    if (sample && this === document) sample.cookiesBefore ??= String(get?.call(this) ?? '');
    set?.call(this, cookie);
  }
  return [define(owner, 'cookie', { get, set: noting })];
}

/** A cookie can be removed only with the path and the domain that it was set with, which a page cannot read. */
export function restoreCookies(before: string): void {
  const { pathname = '/', hostname = '' } = window.location;
  const paths = pathname.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/') || '/');
  const domains = ['', ...hostname.split('.').map((_, index, parts) => `; domain=${parts.slice(index).join('.')}`)];
  const current = (): string[] => String(document.cookie ?? '').split('; ');
  const wanted = before.split('; ');
  for (const cookie of current().filter((it) => it && !wanted.includes(it))) {
    const secure = /^__(Secure|Host)-/.test(cookie) ? '; secure' : '';
    const expired = `${cookie}; expires=Thu, 01 Jan 1970 00:00:01 GMT${secure}`;
    for (const path of paths) for (const domain of domains) document.cookie = `${expired}; path=${path}${domain}`;
  }
  const left = current();
  for (const cookie of wanted) if (cookie && !left.includes(cookie)) document.cookie = `${cookie}; path=/`;
}
