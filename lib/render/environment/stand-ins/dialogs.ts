import { globalObjects } from '../host';
import { currentSample } from '../ownership';
import { replace, type Patch } from '../patch';
import { listens, nothing, type Method } from './catalogue';

function popup(url: unknown): object {
  const location = { href: String(url ?? 'about:blank'), assign: nothing, replace: nothing, reload: nothing };
  const methods = { close: nothing, focus: nothing, blur: nothing, print: nothing, postMessage: nothing };
  const document = window.document.implementation.createHTMLDocument();
  return { ...listens, ...methods, closed: false, opener: window, location, document };
}

/** What each returns if the person agrees, and if not. A trial that asks is run with both. */
const ANSWERS: Record<string, [yes: Method, no: unknown] | undefined> = {
  alert: undefined,
  print: undefined,
  confirm: [() => true, false],
  prompt: [(_, suggestion) => String(suggestion || 'a'), null],
  open: [popup, null],
};

/** jsdom's do nothing, and happy-dom's `open` loads the page. */
function isMock(value: unknown): boolean {
  if (typeof value !== 'function') return false;
  return 'mock' in value || !(/notImplemented|PageOpenUtility/.test(String(value)) || value.name.startsWith('bound '));
}

export function answeredDialogs(): Patch[] {
  return globalObjects().flatMap((target) =>
    Object.entries(ANSWERS).map(([name, answers]) =>
      replace<Method | undefined>(target, name, (original) => {
        if (isMock(original)) return original;
        return (...args: unknown[]) => {
          const sample = currentSample();
          if (!sample) return original?.apply(target, args);
          if (!answers) return undefined;
          sample.hasAsked = true;
          return sample.declines ? answers[1] : answers[0](...args);
        };
      }),
    ),
  );
}
