import type { Call, DataAccess } from '../source';
import { type Answer, answerOf, readBody, startingFrom } from './answers';

const RUNNING_MOCK = 'a running mock';

/** The keys at the top of a reply, by which one endpoint's is told from another's. */
const outlineOf = ({ value }: Answer): string => (value.kind === 'object' ? (value.entries[0]?.[0] ?? '') : value.kind);

interface Heard {
  answers: Answer[];
  isRefused?: boolean;
}

/** Hears what the project's own examples answer to each new call, and makes that the value which its source starts from. */
export class Examples {
  private readonly heard = new Map<Call, Heard>();

  constructor(private readonly feed: DataAccess) {}

  /** `result` is what a query's function or a request returned. */
  listen(call: Call, result: unknown): void {
    const isRequest = call.kind === 'reply';
    const heard = this.heard.get(call) ?? { answers: [] };
    this.heard.set(call, heard);
    const hear = (body: unknown): void => void (body != null && heard.answers.push(answerOf(body, RUNNING_MOCK)));
    const refused = (): void => void (heard.isRefused = true);
    Promise.resolve(result).then((it) => (isRequest ? readBody(this.feed, it, hear, refused) : hear(it)), refused);
  }

  /** Once a call's type has been read. A mock whose answer cannot be varied is left to give it. */
  adopt(call: Call): void {
    const { answers = [], isRefused } = this.heard.get(call) ?? {};
    this.heard.delete(call);
    const { site } = call;
    if (!site) return;
    // A mock that only refuses shows nothing but the state of failure.
    if (isRefused && answers.length === 0 && site.model) call.isMocked = false;
    // The request below an untyped query may have a type, and leaves more of the application to run.
    const isAbove =
      call.kind === 'query' && [...this.heard].some(([{ kind }, it]) => kind === 'reply' && it.answers.length > 0);
    if (!site.model && (isAbove || new Set(answers.map(outlineOf)).size > 1)) return;
    const start = startingFrom(call, answers);
    if (!start) return;
    call.site = { ...site, model: { source: 'typescript', notes: [], ...start.model } };
    call.examples = start.examples;
    call.isMocked = false;
  }
}
