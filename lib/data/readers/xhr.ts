import { types } from 'node:util';
import { isRealClass } from '../../render/environment/network';
import { replace } from '../../render/environment/patch';
import { rawFrames } from '../calls';
import { intercept, isSending, pending, replyToRequest } from '../replies';
import type { DataAccess, Reader } from '../source';
import { HEADERS, type Received, sentBy, statusText, textOf } from '../wire';

type Method = (this: XMLHttpRequest, ...args: unknown[]) => unknown;

/** `XMLHttpRequest`, and so the clients that send one while the project's call is on the stack. */
export function xhrs(feed: DataAccess): Reader {
  if (!feed.settings.hasExtras || !isRealClass(globalThis.XMLHttpRequest)) return {};
  /** The arguments of `open`, and the members that the answer has shadowed. */
  const opened = new WeakMap<object, { args: unknown[]; shadowed?: object }>();
  const probes = new Map<unknown, unknown>();

  /** A probe has no text of its own, so it gets one that parses to it. */
  function textFor(body: unknown): string {
    if (!types.isProxy([body].flat()[0])) return textOf(body);
    const text = `{"probe":${probes.size}}`;
    probes.set(text, body);
    intercept<typeof JSON.parse>(feed, JSON, 'parse', (parse) => (it, reviver) => probes.get(it) ?? parse(it, reviver));
    return text;
  }

  function membersOf({ responseType }: XMLHttpRequest, { status, body }: Received): object {
    const responseText = status ? textFor(body) : '';
    const type = status ? HEADERS['content-type'] : null;
    return {
      readyState: 4,
      status,
      statusText: statusText(status),
      responseText,
      response: responseType === 'json' ? (status ? body : null) : responseText,
      getResponseHeader: (name: string) => (name.toLowerCase() === 'content-type' ? type : null),
      getAllResponseHeaders: () => (type ? `content-type: ${type}\r\n` : ''),
    };
  }

  const resetting = (isOpening: boolean) => (real: Method) =>
    function (this: XMLHttpRequest, ...args: unknown[]) {
      for (const key of Object.keys(opened.get(this)?.shadowed ?? {})) Reflect.deleteProperty(this, key);
      opened.set(this, { args: isOpening ? args : [] });
      return real.apply(this, args);
    };

  const sending = (real: Method) =>
    function (this: XMLHttpRequest, ...args: unknown[]) {
      const request = opened.get(this);
      const [method, url, isAsync = true] = request?.args ?? [];
      const isOfProject = rawFrames().some(({ owner, site }) => owner === 'project' && !site.isAsync());
      const isJson = /^(?:|text|json)$/.test(this.responseType);
      if (!request || !url || !isAsync || !isJson || !isOfProject || isSending()) return real.apply(this, args);
      const answer = async (received: Received): Promise<unknown> => {
        await Promise.resolve();
        // It has been aborted, or opened again.
        if (opened.get(this) !== request) return undefined;
        request.shadowed = membersOf(this, received);
        Object.defineProperties(this, Object.getOwnPropertyDescriptors(request.shadowed));
        for (const type of ['readystatechange', received.status ? 'load' : 'error', 'loadend'])
          this.dispatchEvent(new ProgressEvent(type));
        return received.body;
      };
      const asFetch = [url, { method, body: args[0] }];
      return void replyToRequest(feed, {
        args: asFetch,
        sent: sentBy(asFetch),
        send: pending,
        failure: 0,
        answer,
        isExtra: true,
      });
    };

  const methods = { open: resetting(true), abort: resetting(false), send: sending };
  return {
    begin: () => probes.clear(),
    patches: Object.entries(methods).map(([name, make]) => replace(XMLHttpRequest.prototype, name, make)),
  };
}
