const HOST = /(?:\/\/|\b(?:https?|wss?|ftp):[/\\]*)([^\s/\\?#:)]+)|@([\w-]+\.[\w.-]+)/gi;
const RESERVED = /(^|\.)(test|example|invalid)$/i;

/** Whether the text holds a URL or an address whose host may exist. Such text is never generated. */
export function namesRealHost(text: string): boolean {
  return /[/:@]/.test(text) && [...text.matchAll(HOST)].some(([, url, email]) => !RESERVED.test(url ?? email ?? ''));
}
