import type * as Inspector from 'node:inspector';
import { runInThisContext } from 'node:vm';
import { post } from '../../../platform/inspector';

export type AnyFunction = (...args: unknown[]) => unknown;
export type Scope = Record<string, unknown>;

/** What a function holds on to. A bound function has a `target`, and any other has `scopes`, innermost first. */
export interface Closure {
  target?: AnyFunction;
  boundArguments: unknown[];
  scopes: Scope[];
}

/** Without the variables that have no value yet, as in a module that is still loading, since reading one throws. */
function readable(scope: Scope): Scope {
  const values: Scope = Object.create(null);
  for (const name of Object.keys(scope)) {
    try {
      values[name] = scope[name];
    } catch {
      continue;
    }
  }
  return values;
}

interface Mailbox {
  subject?: unknown;
  delivered?: unknown[];
}

const MAILBOX_KEY = 'fuzz-prop';
const INTERNALS = ['[[TargetFunction]]', '[[BoundArgs]]', '[[Scopes]]'];

/** Reads closures through Node's inspector, which it connects at the first need. Use it inside `briefly`. */
export class ClosureReader {
  private readonly mailbox: Mailbox = {};
  private readonly known = new Map<unknown, Closure>();
  private link: { session: Inspector.Session; mailboxId: string } | 'unavailable' | undefined;

  /** Empty where Node has no inspector. */
  read(subject: AnyFunction): Closure {
    const closure = this.known.get(subject) ?? this.inspect(subject);
    this.known.set(subject, closure);
    return closure;
  }

  /** As it is now, leaving the connection as it was. */
  readAfresh(subject: AnyFunction): Closure {
    return this.briefly(() => this.inspect(subject));
  }

  /** Runs `work`, and closes the connection if `work` opened it. */
  briefly<Result>(work: () => Result): Result {
    const wasOpen = this.link !== undefined;
    try {
      return work();
    } finally {
      if (!wasOpen && typeof this.link === 'object') {
        this.link.session.disconnect();
        this.link = undefined;
      }
    }
  }

  get isUnavailable(): boolean {
    return this.link === 'unavailable';
  }

  private inspect(subject: AnyFunction): Closure {
    this.link ??= this.connect();
    if (this.link === 'unavailable') return { boundArguments: [], scopes: [] };
    const { session, mailboxId } = this.link;
    const call = (functionDeclaration: string, args: object[]) =>
      post<Inspector.Runtime.CallFunctionOnReturnType>(session, 'Runtime.callFunctionOn', {
        objectId: mailboxId,
        functionDeclaration,
        arguments: args,
      });

    Object.assign(this.mailbox, { subject, delivered: [] });
    const objectId = call('function () { return this.subject; }', [])?.result.objectId;
    const properties = post<Inspector.Runtime.GetPropertiesReturnType>(session, 'Runtime.getProperties', {
      objectId,
      ownProperties: true,
    });
    const internals = INTERNALS.map((name) => ({
      objectId: properties?.internalProperties?.find((property) => property.name === name)?.value?.objectId,
    }));
    call('function (...values) { this.delivered = values; }', internals);

    const [target, boundArguments = [], scopes = []] = this.mailbox.delivered as [
      AnyFunction?,
      unknown[]?,
      { description: string; object: Scope }[]?,
    ];
    return {
      ...(target ? { target } : {}),
      boundArguments: Array.from(boundArguments),
      scopes: Array.from(scopes).flatMap(({ description, object }) =>
        description === 'Global' ? [] : [readable(object)],
      ),
    };
  }

  private connect(): { session: Inspector.Session; mailboxId: string } | 'unavailable' {
    // The inspector evaluates in Node's own context, which is not the one that a test sandbox runs in.
    const outerGlobal = runInThisContext('globalThis') as Record<symbol, unknown>;
    const key = Symbol.for(MAILBOX_KEY);
    try {
      // Loaded late: most components never need it, and it throws where Node was built without it.
      const session = new (require('node:inspector') as typeof Inspector).Session();
      session.connect();
      outerGlobal[key] = this.mailbox;
      const expression = `globalThis[Symbol.for('${MAILBOX_KEY}')]`;
      const mailboxId = post<Inspector.Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', { expression })?.result
        .objectId;
      if (mailboxId) return { session, mailboxId };
      session.disconnect();
      return 'unavailable';
    } catch {
      return 'unavailable';
    } finally {
      delete outerGlobal[key];
    }
  }
}

export function sourceText(subject: unknown): string {
  return typeof subject === 'function' ? Function.prototype.toString.call(subject) : '';
}
