// Unlike jsdom, happy-dom loads frames, style sheets and beacons, and often from the address of a running dev server.
import nodeConsole from 'node:console';
import { currentSample } from './ownership';
import { define, replace, type Patch } from './patch';

type Intercept = (context: { request: { url: string }; window: Window }) => unknown;

interface Interceptor {
  beforeAsyncRequest?: Intercept;
  beforeSyncRequest?: Intercept;
}

interface Settings {
  navigation?: object;
  fetch?: object;
}

function switchedOn(target: object | undefined, names: string): Patch[] {
  const known = names.split(' ').filter((name) => target && name in target);
  return known.map((name) => define(target as object, name, { value: true, writable: true }));
}

/** `unanswered` returns a promise that never settles. The user's own interceptor is asked first. */
export function noHappyDomRequests(unanswered: () => Promise<never>, mayPass: (url: string) => boolean): Patch[] {
  const settings = (globalThis as { window?: { happyDOM?: { settings?: Settings } } }).window?.happyDOM?.settings;
  if (!settings) return [];
  const isOurs = (): boolean => currentSample()?.checking === false;
  const intercepting = (own: Interceptor | null | undefined): Interceptor => ({
    ...own,
    async beforeAsyncRequest(context) {
      const isHeld = isOurs() && !mayPass(context.request.url);
      return (await own?.beforeAsyncRequest?.(context)) ?? (isHeld ? unanswered() : undefined);
    },
    beforeSyncRequest(context) {
      const response = own?.beforeSyncRequest?.(context);
      if (response || !isOurs()) return response;
      const { url } = context.request;
      return {
        url,
        status: 204,
        statusText: '',
        ok: true,
        redirected: false,
        headers: new Headers(),
        body: Buffer.of(),
      };
    },
  });
  const quiet =
    (log: Console['error']) =>
    (...args: unknown[]) =>
      currentSample() ? undefined : log(...args);
  const beacon = (original: () => boolean): unknown => (/\.fetch\(/.test(String(original)) ? () => true : original);
  return [
    // A request that is held keeps `waitUntilComplete` waiting, so the usual ones are not made at all.
    ...switchedOn(settings.navigation, 'disableChildFrameNavigation disableChildPageNavigation'),
    ...switchedOn(settings, 'disableCSSFileLoading disableJavaScriptFileLoading handleDisabledFileLoadingAsSuccess'),
    // It logs each frame that it does not load, to the console that it was made with.
    ...(nodeConsole === console ? [] : [replace(nodeConsole, 'error', quiet)]),
    replace(navigator, 'sendBeacon', beacon),
    ...(settings.fetch ? [replace(settings.fetch, 'interceptor', intercepting)] : []),
  ];
}
