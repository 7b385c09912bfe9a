import type { Debugger, Session } from 'node:inspector';

/** A session on this thread answers before `post` returns. It opens no port. */
export function post<Answer>(session: Session, method: string, parameters: object): Answer | undefined {
  let answer: Answer | undefined;
  session.post(method, parameters, (_error, result) => (answer = result as Answer));
  return answer;
}
/**
 * Pauses in whichever function first looks at the object that `enter` is given, and so reaches the variables of its
 * module. Values can be handed out through `mailbox`. The session's debugger must be enabled.
 */
export function pauseInside(
  session: Session,
  enter: (trap: object) => unknown,
  visit: (frame: Debugger.CallFrame, mailboxId: string | undefined) => void,
  mailbox: object = {},
): void {
  const onPause = ({ params: { callFrames } }: { params: Debugger.PausedEventDataType }): void => {
    const at = callFrames.findIndex((it) => it.functionName === 'springTrap');
    try {
      const reader = callFrames[at + 1];
      if (reader) visit(reader, callFrames[at]?.this.objectId);
    } finally {
      // Node would wait here for as long as any other thread has a session open.
      session.post('Debugger.resume');
    }
  };
  function springTrap(this: object): never {
    session.post('Debugger.pause');
    throw this;
  }
  const traps = { get: springTrap, ownKeys: springTrap, getOwnPropertyDescriptor: springTrap };
  session.once('Debugger.paused', onPause);
  try {
    enter(new Proxy({}, Object.assign(mailbox, traps)));
  } catch (error) {
    if (error !== mailbox) throw error;
  } finally {
    session.off('Debugger.paused', onPause);
  }
}
