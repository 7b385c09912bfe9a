import { type RecordedReply, segmentsOf } from '../../values/recorded';

/** Each costs a render. */
const MAX_REPLIES = 3;

/** What we generate for a prop or a parameter is short, and a real id has a digit. `v1` is neither. */
const isId = (segment: string): boolean =>
  !/^v\d/.test(segment) && (segment.length === 1 || /\d|^(?:undefined|null)$/.test(segment));

/** How well two paths agree, or 0. They are compared from the end, since either may lack the other's base. */
function agreement(asked: string[], known: string[]): number {
  const pairs = known.slice(-asked.length).map((it, index, all) => [asked.at(index - all.length) ?? '', it] as const);
  if (pairs.some(([a, b]) => a !== b && b !== '*' && !isId(a) && !isId(b))) return 0;
  const same = pairs.filter(([a, b]) => a === b);
  const isNamed = same.some(([a]) => !isId(a));
  // `/orders/1` is more like `/orders/:id` than like `/orders/export`.
  const loose = pairs.filter(([a, b]) => a !== b && !(isId(a) && (b === '*' || isId(b))));
  return isNamed ? same.length - loose.length / 4 + Number(asked.length === known.length) / 8 : 0;
}

/** The replies that suit a request best: recorded ones first, and then the fullest. */
export function repliesTo(
  method: string,
  url: string,
  all: readonly RecordedReply[],
  operation?: string,
): RecordedReply[] {
  const asked = segmentsOf(url);
  const scored = all
    .filter((it) => (it.operation ? it.operation === operation : it.method === method || it.method === 'ALL'))
    .map((reply) => ({ reply, score: reply.operation ? asked.length + 1 : agreement(asked, reply.path) }))
    .filter(({ score }) => score > 0);
  const best = Math.max(...scored.map(({ score }) => score));
  const byBody = new Map(
    scored
      .filter(({ score }) => score > best - 0.2)
      .map(({ reply }) => [JSON.stringify(reply.body), reply] as const)
      .reverse(),
  );
  return [...byBody]
    .sort(
      ([a, one], [b, other]) => Number(other.trust === 'real') - Number(one.trust === 'real') || b.length - a.length,
    )
    .slice(0, MAX_REPLIES)
    .map(([, reply]) => reply);
}
