// What Jest with jsdom gives a test, in a plain process that starts faster: a DOM, and TypeScript files whose stack
// traces have their original positions.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { JSDOM, VirtualConsole } from 'jsdom';

/** Resolves from the project in which the process runs. */
export const projectRequire = createRequire(path.resolve('package.json'));

/** Node has these too, but jsdom accepts only its own. */
const SHADOWED = ['Event', 'EventTarget', 'CustomEvent', 'AbortController', 'AbortSignal', 'Blob', 'File', 'FormData'];

class IdleObserver {
  observe() {}
  unobserve() {}
  disconnect() {}
}

export function installDom() {
  const { window } = new JSDOM('<!doctype html><html><body></body></html>', {
    url: 'http://localhost/',
    pretendToBeVisual: true,
    virtualConsole: new VirtualConsole().on('jsdomError', (error) => console.error(error)),
  });
  // jsdom lacks these two, and UI kits tell their users to stub them.
  window.ResizeObserver = IdleObserver;
  window.matchMedia = (media) =>
    Object.assign(new window.EventTarget(), { media, matches: false, addListener() {}, removeListener() {} });
  for (const name of Object.getOwnPropertyNames(window)) {
    if (name.startsWith('_') || (name in globalThis && name !== 'navigator' && !SHADOWED.includes(name))) continue;
    Object.defineProperty(globalThis, name, { value: window[name], configurable: true, writable: true });
  }
  for (const name of ['addEventListener', 'removeEventListener', 'dispatchEvent']) {
    globalThis[name] = window[name].bind(window);
  }
}

/** Lets `projectRequire` load what `writeSources` wrote. */
export function installLoaders() {
  const { extensions } = projectRequire;
  const loadJavaScript = extensions['.js'];
  extensions['.css'] = () => {};
  // The `_compile` method is how every require hook hands its output to Node.
  extensions['.tsx'] = (module, file) => module._compile(readFileSync(`${file}.compiled`, 'utf8'), file);
  // As in Jest, the source maps that packages ship are not applied.
  extensions['.js'] = (module, file) => {
    process.setSourceMapsEnabled(false);
    try {
      loadJavaScript(module, file);
    } finally {
      process.setSourceMapsEnabled(true);
    }
  };
  process.setSourceMapsEnabled(true);
}
