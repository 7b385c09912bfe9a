import { type AnyFunction, type ClosureReader, sourceText } from './closure';

type Messages = Record<string, boolean>;

const MARKER = 'fuzz-prop marker';

export function isCheckPropTypes(subject: unknown): subject is AnyFunction {
  return /type specification of /.test(sourceText(subject));
}

/**
 * The messages that one copy of `checkPropTypes` has logged, and will not log again. A validator that calls it can only
 * be judged with that record set aside, and the user must get it back as it was.
 */
export class WarningCache {
  private messages: Messages | undefined;

  constructor(
    private readonly checkPropTypes: AnyFunction,
    private readonly closures: ClosureReader,
  ) {}

  /** Empties the record until the result is called. `console.error` must be ours meanwhile. */
  setAside(): () => void {
    const messages = this.current();
    if (!messages) return () => {};
    const saved = { ...messages };
    const empty = () => Object.keys(messages).forEach((message) => delete messages[message]);
    empty();
    return () => {
      empty();
      Object.assign(messages, saved);
    };
  }

  forget(logged: string): void {
    const messages = this.current() ?? {};
    for (const message of Object.keys(messages)) if (logged.endsWith(`type: ${message}`)) delete messages[message];
  }

  /** `resetWarningCache` replaces the record, so it is known by where a marker lands. */
  private current(): Messages | undefined {
    this.checkPropTypes({ marker: () => new Error(MARKER) }, {}, 'prop', MARKER);
    if (!this.messages?.[MARKER]) {
      const held = this.closures.readAfresh(this.checkPropTypes).scopes.flatMap((scope) => Object.values(scope));
      this.messages = held.find((value) => (value as Messages | undefined)?.[MARKER] === true) as Messages | undefined;
    }
    delete this.messages?.[MARKER];
    return this.messages;
  }
}
