import type { Runtime, Session } from 'node:inspector';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { post } from '../../../platform/inspector';

const HANDOVER = '__fuzzPropFunction';

/** The file that defines a function, which only the inspector can tell. */
export function fileOf(fn: object): string | undefined {
  let session: Session | undefined;
  try {
    session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    Reflect.set(globalThis, HANDOVER, fn);
    const handle = post<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', { expression: HANDOVER });
    const properties = post<Runtime.GetPropertiesReturnType>(session, 'Runtime.getProperties', {
      objectId: handle?.result.objectId,
      ownProperties: true,
    });
    const location = properties?.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]')?.value?.value;
    let url = '';
    session.on('Debugger.scriptParsed', ({ params }) => {
      if (params.scriptId === location?.scriptId) url = params.url;
    });
    post(session, 'Debugger.enable', {});
    const file = url.startsWith('file:') ? fileURLToPath(url) : url;
    return path.isAbsolute(file) ? file : undefined;
  } catch {
    return undefined;
  } finally {
    Reflect.deleteProperty(globalThis, HANDOVER);
    session?.disconnect();
  }
}
