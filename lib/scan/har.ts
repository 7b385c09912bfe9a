// Reads the JSON replies of a recording. Of a request it keeps the method and the path, and of a response the body.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { slashed } from '../platform/paths';
import { type RecordedReply, segmentsOf } from '../values/recorded';
import { UsageError } from './usage-error';

/** Parsing takes several times a file's size in memory. */
const MAX_MEGABYTES = 250;
const MAX_PER_REQUEST = 3;
const MAX_ITEMS = 12;
const MAX_KEYS = 200;
const MAX_TEXT = 2000;
/** A shorter one, such as `true` or `en-US`, is no secret. */
const MIN_SECRET = 8;
const SECRET_NAME = /auth|cookie|token|secret|key|session|passw|sig|csrf|xsrf|credential|jwt/i;
const WORD = /[\w.~+/%-]+/g;
const SAVE_IT = 'Save one from the Network panel of the browser, with the content of the responses.';

interface Pair {
  name?: unknown;
  value?: unknown;
}

interface Message {
  headers?: unknown;
  cookies?: unknown;
}

interface HarEntry {
  request?: Message & { method?: unknown; url?: unknown };
  response?: Message & { status?: unknown; content?: { text?: unknown; encoding?: unknown } };
}

const pairsIn = (list: unknown): Pair[] => (Array.isArray(list) ? list.map(Object) : []);

/** A body may repeat a credential, as the reply to a sign-in does. They are looked at only to be left out. */
function secretsOf({ request, response }: HarEntry): string[] {
  const address = String(request?.url);
  const url = URL.canParse(address, 'http://host') ? new URL(address, 'http://host') : undefined;
  const query = [...(url?.searchParams ?? [])].map(([name, value]): Pair => ({ name, value }));
  const named = [...pairsIn(request?.headers), ...pairsIn(response?.headers), ...query];
  const pairs = [request?.cookies, response?.cookies].flatMap(pairsIn);
  return [...pairs, ...named.filter(({ name }) => SECRET_NAME.test(String(name))), { value: url?.password }]
    .map(({ value }) => String(value).replaceAll(/;\s*(?:path|domain|expires|max-age|samesite)=[^;]*/gi, ''))
    .flatMap((value) => value.replaceAll(/(?:^|;)\s*[\w.-]+=(?=[^=;])/g, ' ').match(WORD) ?? [])
    .filter(({ length }) => length >= MIN_SECRET);
}

/** Which fields an item has, and which of them are empty. */
function outlineOf(value: unknown): string {
  if (value === null || typeof value !== 'object') return value === null ? 'null' : typeof value;
  if (Array.isArray(value)) return `[${value.length > 0 ? outlineOf(value[0]) : ''}]`;
  return `{${Object.entries(value).map(([key, inner]) => key + outlineOf(inner))}}`;
}

/** Of a long list, the items that differ in outline come first, since the odd one is what crashes. */
function abridged(value: unknown, scrub: (text: string) => string): unknown {
  if (typeof value === 'string') return scrub(value).slice(0, MAX_TEXT);
  if (value === null || typeof value !== 'object') return value;
  if (!Array.isArray(value)) {
    const entries = Object.entries(value).slice(0, MAX_KEYS);
    return Object.fromEntries(entries.map(([key, inner]) => [scrub(key), abridged(inner, scrub)]));
  }
  const isTable = value.every((it) => typeof it === 'object');
  const firsts = new Map<string, number>();
  if (isTable) for (let at = value.length - 1; at >= 0; at--) firsts.set(outlineOf(value[at]), at);
  const chosen = new Set([...[...firsts.values()].sort((a, b) => a - b), ...value.slice(0, MAX_ITEMS).keys()]);
  const order = value.length > MAX_ITEMS ? [...chosen].slice(0, MAX_ITEMS) : [...value.keys()];
  return order.map((at) => abridged(value[at], scrub));
}

function bodyOf({ response }: HarEntry, scrub: (text: string) => string): unknown {
  const { text, encoding } = response?.content ?? {};
  // A browser records what it had cached under a 304.
  if (typeof text !== 'string' || !/^(?:2\d\d|304)$/.test(String(response?.status))) return undefined;
  const json = (encoding === 'base64' ? Buffer.from(text, 'base64').toString() : text).trimStart();
  try {
    return /^[[{]/.test(json) ? abridged(JSON.parse(json), scrub) : undefined;
  } catch {
    return undefined;
  }
}

function entriesIn(file: string, refuse: (problem: string) => UsageError): HarEntry[] {
  let bytes: Buffer;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw refuse('is not a file. Name each recording with a --har of its own.');
    if (stats.size > MAX_MEGABYTES * 1e6)
      throw refuse(`is larger than ${MAX_MEGABYTES} MB. Record fewer pages, or only the Fetch/XHR requests.`);
    bytes = readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof UsageError) throw error;
    throw refuse(
      code === 'ENOENT'
        ? 'does not exist. Check the path.'
        : `cannot be read (${code}). Check the path and its permissions.`,
    );
  }
  const start = bytes.subarray(0, 2).toString('hex');
  if (start === '504b' || start === '1f8b') throw refuse('is compressed. Unpack it, and pass the .har file.');
  const text = new TextDecoder(start === 'fffe' ? 'utf-16le' : start === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
  if (text.trim() === '') throw refuse(`is empty. ${SAVE_IT}`);
  let entries: unknown;
  try {
    entries = JSON.parse(text)?.log?.entries;
  } catch (error) {
    // The parser's own message quotes the text, which may be a cookie.
    const at = /position (\d+)/.exec((error as Error).message)?.[1];
    const where = at ? ` at line ${text.slice(0, Number(at)).split('\n').length}` : '';
    throw refuse(`is not valid JSON${where}. It may have been cut short or edited. ${SAVE_IT}`);
  }
  if (!Array.isArray(entries)) throw refuse(`is no HAR file, since it has no list "log.entries". ${SAVE_IT}`);
  return entries.map(Object);
}

/** `file` is as the user wrote it. */
export function readHar(file: string, cwd: string): RecordedReply[] {
  const refuse = (problem: string): UsageError => new UsageError(`--har: ${file} ${problem}`);
  const entries = entriesIn(path.resolve(cwd, file), refuse);
  const secrets = new Map([...new Set(entries.flatMap(secretsOf))].map((it, index) => [it, `hidden-${index + 1}`]));
  const hide = (word: string): string => secrets.get(word) ?? word.replaceAll(/[^/]+/g, (it) => secrets.get(it) ?? it);
  const scrub = (text: string): string => text.replaceAll(WORD, hide);
  const from = slashed(path.relative(cwd, path.resolve(cwd, file)));
  const bodies = new Map<string, Set<string>>();
  const replies = entries.flatMap((entry): RecordedReply[] => {
    const { method, url } = entry.request ?? {};
    if (typeof method !== 'string' || typeof url !== 'string') return [];
    const request = { method: method.trim().toUpperCase(), path: segmentsOf(url).map(scrub) };
    const known = bodies.get(JSON.stringify(request)) ?? new Set();
    const body = known.size < MAX_PER_REQUEST ? bodyOf(entry, scrub) : undefined;
    if (body === undefined || known.has(JSON.stringify(body))) return [];
    bodies.set(JSON.stringify(request), known.add(JSON.stringify(body)));
    return [{ ...request, body, from, trust: 'real' }];
  });
  if (replies.length > 0) return replies;
  throw refuse(`holds no successful reply with a JSON body. ${SAVE_IT} In Playwright, record with content: 'embed'.`);
}
