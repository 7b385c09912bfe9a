/** What a recording or a mock's handler answers to one request. It is plain JSON. */
export interface RecordedReply {
  /** In capitals, or `ALL`. */
  method: string;
  /** The segments of the path. `*` stands for any. */
  path: string[];
  /** It answers the GraphQL operation of this name, at any path. */
  operation?: string;
  body: unknown;
  /** `file:line`, or the name of a recording. */
  from: string;
  /** A `real` one came from a server. A `sketch` shows only some of a reply, so what it lacks means nothing. */
  trust: 'real' | 'written' | 'sketch';
}

/** The project's own examples of data, as far as they are written out. */
export interface WrittenExamples {
  replies: RecordedReply[];
  /** By the name of their type. */
  fixtures: [type: string, value: unknown][];
}

/** The name of the operation in a GraphQL document. */
export const operationOf = (document: string): string | undefined =>
  /\b(?:query|mutation)\s+(\w+)\s*[({@]/.exec(document)?.[1];

/** Only the path: a host differs from place to place, and a user, a query or a `;parameter` may hold a credential. */
export function segmentsOf(url: string): string[] {
  const [address = ''] = url.split(/[?#]/);
  const segments = address.replace(/^(?:[a-z*]+:)?\/\/[^/]*/i, '').split('/');
  return segments.map((it) => it.replace(/;.*/s, '')).filter((it) => it !== '' && it !== '.');
}
