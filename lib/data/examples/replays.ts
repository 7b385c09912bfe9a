import type { Trial } from '../../render/contract';
import type { RecordedReply } from '../../values/recorded';
import type { Call } from '../source';
import type { Sent } from '../wire';
import { repliesTo } from './match';

/** Enough for each reply to a request, and to one that follows from it. */
const MAX_REPLAYS = 6;

interface Asked extends Sent {
  trial: Trial;
  /** Those still to be given, once they have been looked up. */
  waiting?: RecordedReply[];
  current?: RecordedReply;
}

/**
 * Gives each new request the replies that are on record for it, in renders of their own. So the application's own code
 * turns a body into what its source holds.
 */
export class Replays {
  private readonly asked = new Map<Call, Asked>();
  private running: Trial | undefined;

  constructor(private readonly recorded: () => readonly RecordedReply[]) {}

  following(trial: Trial): Trial {
    const followed: Trial = { ...trial, props: () => ((this.running = followed), trial.props()) };
    return followed;
  }

  /** Notes a request, and returns its reply if this is a replay. */
  replyTo(call: Call): RecordedReply | undefined {
    if (call.sent && this.running && !this.asked.has(call)) this.asked.set(call, { ...call.sent, trial: this.running });
    return this.asked.get(call)?.current;
  }

  /** What a request, or the last request of a query, is being given. */
  behind(call: Call): RecordedReply | undefined {
    return [...this.asked].findLast(([it, { current }]) => current && (it === call || it.query === call))?.[1].current;
  }

  /** The trials to run again, each time with the next replies. */
  *trials(): Generator<Trial> {
    try {
      for (let count = 0; count < MAX_REPLAYS; count++) {
        const all = [...this.asked.values()];
        for (const it of all) it.waiting ??= repliesTo(it.method, it.url, this.recorded(), it.operation);
        const trial = all.find(({ waiting }) => waiting?.length)?.trial;
        if (!trial) return;
        for (const it of all) if (it.trial === trial) it.current = it.waiting?.shift() ?? it.current;
        yield trial;
      }
    } finally {
      this.asked.clear();
    }
  }
}
