import type { Model } from '../../schema/schema';

/** The model of a component whose props could not be read at all. */
export function untyped(code: string, message: string): Model {
  return { source: 'none', root: { kind: 'object', fields: [] }, definitions: {}, notes: [{ code, message }] };
}

/** The same for a type argument. `reason` is a clause. */
export function unreadType(reason: string): Model {
  const notes = [{ code: 'unread-type', message: `The type could not be read: ${reason}.` }];
  return { source: 'none', root: { kind: 'unbuildable', reason }, definitions: {}, notes };
}
