// React and prop-types give most warnings once, and keep the record in variables that only a debugger can reach.
import type { Debugger, Runtime, Session } from 'node:inspector';
import { types } from 'node:util';
import { pauseInside, post } from '../../platform/inspector';
import { isPlainObject } from '../../values/value';
import { hostProcess } from '../environment/host';
import type { Dispatcher, ReactModule } from '../renderers/react';

type Variable = [get: () => unknown, set: (value: unknown) => void];
type Entrance = (...args: unknown[]) => unknown;

const RECORD = /^(?:didWarn|(?:has|already)Warned|warned|ownerHas\w+Warning$|loggedTypeFailures|\w+WarningShown$)/;

/** The project may have none of these. Each function looks at its second argument, or else its first. */
const OTHERS = [
  ['react/jsx-runtime', 'jsx'],
  ['react/jsx-dev-runtime', 'jsxDEV'],
  ['prop-types', 'checkPropTypes'],
] as const;

/** By a function of each module, since reaching them takes a while. */
const reached = new WeakMap<object, Variable[]>();

function variablesBehind(session: Session, enter: (trap: object) => unknown): Variable[] {
  const mailbox: { variables?: Variable[] } = {};
  const visit = ({ callFrameId, scopeChain }: Debugger.CallFrame, objectId: string | undefined): void => {
    const names = scopeChain
      .filter(({ type }) => type === 'closure')
      .flatMap(
        ({ object }) =>
          post<Runtime.GetPropertiesReturnType>(session, 'Runtime.getProperties', {
            objectId: object.objectId,
            ownProperties: true,
          })?.result ?? [],
      )
      .filter(({ name, value }) => RECORD.test(name) && value?.type !== 'function');
    const expression = `[${names.map(({ name }) => `[() => ${name}, (it) => { ${name} = it; }]`).join()}]`;
    const made = post<Debugger.EvaluateOnCallFrameReturnType>(session, 'Debugger.evaluateOnCallFrame', {
      callFrameId,
      expression,
    });
    if (!made || made.exceptionDetails) return;
    const functionDeclaration = 'function (variables) { this.variables = variables; }';
    post(session, 'Runtime.callFunctionOn', {
      objectId,
      functionDeclaration,
      arguments: [{ objectId: made.result.objectId }],
    });
  };
  pauseInside(session, enter, visit, mailbox);
  return mailbox.variables ?? [];
}

function entrancesOf(react: ReactModule, dispatcher: Dispatcher | undefined): [object, (trap: object) => unknown][] {
  const entrances: ReturnType<typeof entrancesOf> = [[react.isValidElement, (trap) => react.isValidElement(trap)]];
  if (dispatcher) entrances.push([dispatcher.readContext, (trap) => dispatcher.readContext(trap)]);
  for (const [specifier, name] of OTHERS) {
    try {
      const enter = (require(specifier) as Record<string, Entrance | undefined>)[name];
      if (enter) entrances.push([enter, (trap) => enter(name === 'checkPropTypes' ? trap : 'i', trap)]);
    } catch {
      continue;
    }
  }
  return entrances;
}

/** Returns what empties the record, and what puts it back. A collection stays the same object, as others may hold it. */
function setAside([get, set]: Variable): Record<'forget' | 'restore', () => void> {
  const value = get();
  if (types.isSet(value)) {
    const items = [...value];
    return { forget: () => value.clear(), restore: () => items.forEach((it) => value.add(it)) };
  }
  if (!isPlainObject(value)) return { forget: () => set(value === true ? false : value), restore: () => set(value) };
  const entries = { ...value };
  return {
    forget: () => Object.keys(value).forEach((key) => delete value[key]),
    restore: () => Object.assign(value, entries),
  };
}

/** What has been warned of. Each sample starts with none of it, and later tests get it back as it was. */
export class WarningMemory {
  private readonly records: ReturnType<typeof setAside>[];

  /** `dispatcher` leads to the renderer's module. With no inspector, nothing is forgotten. */
  constructor(react: ReactModule, dispatcher: Dispatcher | undefined) {
    const entrances = entrancesOf(react, dispatcher);
    const unknown = entrances.filter(([key]) => !reached.has(key));
    if (unknown.length > 0 && hostProcess.features.inspector) {
      const session = new (require('node:inspector') as { Session: typeof Session }).Session();
      session.connect();
      try {
        session.post('Debugger.enable');
        for (const [key, enter] of unknown) reached.set(key, variablesBehind(session, enter));
      } finally {
        session.disconnect();
      }
    }
    this.records = entrances.flatMap(([key]) => reached.get(key) ?? []).map(setAside);
  }

  forget(): void {
    for (const { forget } of this.records) forget();
  }

  restore(): void {
    this.forget();
    for (const { restore } of this.records) restore();
  }
}
