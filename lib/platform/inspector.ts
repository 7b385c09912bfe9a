import type { Session } from 'node:inspector';

/** A session on this thread answers before `post` returns. It opens no port. */
export function post<Answer>(session: Session, method: string, parameters: object): Answer | undefined {
  let answer: Answer | undefined;
  session.post(method, parameters, (_error, result) => (answer = result as Answer));
  return answer;
}
