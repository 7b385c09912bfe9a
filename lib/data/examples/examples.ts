import type { Task } from '../../platform/task';
import type { Trial } from '../../render/contract';
import { describeValue } from '../../values/describe';
import { sameValue } from '../../values/key';
import type { Call, CallFacts, DataAccess, ExampleAccess, ExampleStore } from '../source';
import { type Answer, isBeyond, readBody, saysNothing, startingFrom } from './answers';
import { withFixtures } from './fixtures';
import { Replays } from './replays';

const RUNNING_MOCK = { from: 'a running mock', trust: 'real' } as const;

/** By which one endpoint's reply is told from another's. */
const outlineOf = ({ value }: Answer): string => (value.kind === 'object' ? (value.entries[0]?.[0] ?? '') : value.kind);

interface Heard {
  answers: Answer[];
  /** Not a running mock, but we, gave the first reply. */
  isReplayed?: boolean;
  isRefused?: boolean;
  /** The application was given a whole response, with the body as its `data`. */
  isResponse?: boolean;
}

/** Hears what the project's own examples answer to each new call, and makes that the value which its source starts from. */
export class Examples implements ExampleAccess {
  private readonly heard = new Map<Call, Heard>();
  private readonly replays: Replays;

  constructor(
    private readonly feed: DataAccess,
    private readonly store: ExampleStore,
  ) {
    this.replays = new Replays(() => [...store.recordings, ...store.written().replies]);
  }

  /** The same trial, which can be run again for the requests that it is the first to make. */
  following(trial: Trial): Trial {
    return this.replays.following(trial);
  }

  bodyFor(call: Call): unknown {
    const reply = this.replays.replyTo(call);
    // The application may change what it is given.
    return reply && JSON.parse(JSON.stringify(reply.body));
  }

  *replay(run: (trial: Trial) => Task<unknown>): Task<void> {
    for (const trial of this.replays.trials()) yield* run(trial);
    for (const [call, { isReplayed }] of this.heard) if (isReplayed) call.isMocked = false;
  }

  listen(call: Call, result: unknown): void {
    const heard = this.heard.get(call) ?? { answers: [] };
    this.heard.set(call, heard);
    const hear = (body: unknown, isResponse?: boolean): void => {
      heard.isResponse = isResponse;
      const replayed = this.replays.behind(call);
      const { from, trust } = replayed ?? RUNNING_MOCK;
      const value = describeValue(body);
      if (body != null && !heard.answers.some((it) => it.from === from && sameValue(it.value, value)))
        heard.answers.push({ value, from, trust });
    };
    const settle = (): void => void (heard.isReplayed ??= this.replays.behind(call) !== undefined);
    const refused = (): void => (settle(), void (heard.isRefused = true));
    const answered = (it: unknown): void => (
      settle(),
      call.kind === 'reply' ? readBody(this.feed, it, hear, refused) : hear(it)
    );
    Promise.resolve(result).then(answered, refused);
  }

  /** Once a call's type has been read. A mock whose answer cannot be varied is left to give it. */
  adopt(call: Call): void {
    const { answers = [], isRefused, isResponse } = this.heard.get(call) ?? {};
    this.heard.delete(call);
    // A mock that only refuses shows nothing but the state of failure.
    if (isRefused && answers.length === 0 && call.site?.model) call.isMocked = false;
    if (!call.site || !['query', 'reply', 'result'].includes(call.kind)) return;
    const { model } = call.site;
    const typed = model && !saysNothing(model) ? withFixtures(model, this.store.written().fixtures) : undefined;
    if (typed) call.site = { ...call.site, model: typed };
    const site: CallFacts = typed
      ? call.site
      : { ...call.site, model: undefined, within: isResponse ? 'data' : undefined };
    // The request below an untyped query may have a type, and leaves more of the application to run.
    const isAbove = [...this.heard].some(([{ query }, it]) => query === call && it.answers.length > 0);
    if (isAbove && (!typed || isBeyond(typed, answers))) return void (call.isMocked = true);
    // One place in the code asks for different things, and a source has one shape.
    const running = answers.filter(({ from }) => from === RUNNING_MOCK.from);
    if (!typed && new Set(running.map(outlineOf)).size > 1) return;
    const start = startingFrom(site, answers);
    if (!start) return;
    call.declared = site.model;
    call.site = { ...site, model: { source: 'typescript', notes: [], ...start.model } };
    call.examples = start.examples;
    call.isMocked = false;
  }
}
