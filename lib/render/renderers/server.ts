import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createElement, Fragment, type ReactElement } from 'react';
import type * as ReactDomServer from 'react-dom/server';
import type { Scope } from '../environment/sample';
import { enclosure } from './boundaries';
import type { ReactRuntime } from './react';
import type { View } from './view';

type Server = typeof ReactDomServer;
type Schedule = (callback: () => void) => void;

/** Where `renderToString` gave up on a boundary, whether its content threw or suspended. */
const ABANDONED_BOUNDARY = '<!--$!-->';
const SUSPENDED_AT_ROOT = /^A component suspended while responding to synchronous input|React error #426\b/;
/** Stands before and after the component's output. Unicode keeps these characters for a program's own use. */
const EDGE = '\uFDD0\uFDD1\uFDD2';
const MARKERS = new RegExp(`<!--(?: |/?[$&][!?]?)-->|${EDGE}`, 'g');

/** A copy of the streaming renderer whose work we schedule, so that it needs no real turn of the event loop. */
function loadStreaming(runtime: ReactRuntime, schedule: Schedule): Server {
  const build = runtime.isProduction ? `production${runtime.isReact18 ? '.min' : ''}` : 'development';
  const manifest = require.resolve('react-dom/package.json');
  const file = path.join(path.dirname(manifest), `cjs/react-dom-server.node.${build}.js`);
  const source = `${readFileSync(file, 'utf8')}\n//# sourceURL=${file}`;
  const load = new Function('exports', 'require', 'queueMicrotask', 'setImmediate', source);
  const exports = {};
  load(exports, require, schedule, schedule);
  return exports as Server;
}

/** Renders to a string, which is fast. That hides what happens inside `<Suspense>`, so such trees are then streamed. */
export function serverViews(runtime: ReactRuntime): (sample: Scope) => View {
  // By this name, since Jest's jsdom would pick the build for browsers, which needs globals that jsdom lacks.
  const { renderToString } = require('react-dom/server.node') as Server;
  const due: (() => void)[] = [];
  let streaming: Server | undefined;

  return (sample) => {
    let html: string | undefined;
    /** With fallbacks in the place of what has suspended. */
    let shell: string | undefined;
    let isMarked = false;
    let abort: (() => void) | undefined;
    let listening = true;

    function stream(element: ReactElement): void {
      streaming ??= loadStreaming(runtime, (callback) => void due.push(callback));
      const chunks: Uint8Array[] = [];
      const destination = {
        write: (chunk: string | Uint8Array) => chunks.push(Buffer.from(chunk)) > 0,
        end: () => void (html = Buffer.concat(chunks).toString()),
        on() {},
        destroy() {},
      };
      const request = streaming.renderToPipeableStream(element, {
        progressiveChunkSize: Infinity,
        onError: (error) => void (listening && sample.fail(error)),
        onAllReady: () => void due.push(() => request.pipe(destination as unknown as NodeJS.WritableStream)),
      });
      abort = () => request.abort();
    }

    const marked = enclosure((element) => {
      sample.entered = true;
      return createElement(Fragment, null, EDGE, element, EDGE);
    });
    const ownHtml = (): string | undefined => (isMarked ? (html ?? shell)?.split(EDGE)[1] : (html ?? shell));

    return {
      container: undefined,
      enclose(component, props, isAlone) {
        isMarked = !isAlone;
        sample.entered ||= isAlone;
        return isAlone ? createElement(component, props) : marked.element(component, props);
      },
      get rendered() {
        return ownHtml() !== undefined && !sample.failure;
      },
      mount(element) {
        try {
          shell = renderToString(element);
          if (!shell.includes(ABANDONED_BOUNDARY)) return void (html = shell);
        } catch (error) {
          if (!SUSPENDED_AT_ROOT.test(String((error as Error | undefined)?.message))) throw error;
        }
        return stream(element);
      },
      work() {
        const next = due.shift();
        next?.();
        return next !== undefined;
      },
      isPresent: () => (html === undefined ? sample.entered : ownHtml() !== undefined),
      isSuspended: () => html === undefined,
      inspect: (output) => void output.addHtml(ownHtml() ?? ''),
      html: () => html?.replace(MARKERS, '') ?? '',
      unmount() {
        listening = false;
        if (html === undefined) abort?.();
        // A render that was broken off leaves its providers' values in their contexts, until the next one starts.
        if (abort) streaming?.renderToPipeableStream(createElement('i'));
        if (abort || html === undefined) renderToString(createElement('i'));
      },
    };
  };
}
