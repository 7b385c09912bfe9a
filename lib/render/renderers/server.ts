import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createElement, type ReactElement } from 'react';
import type * as ReactDomServer from 'react-dom/server';
import type { Sample } from '../environment/sample';
import type { ReactRuntime } from './react';
import type { View } from './view';

type Server = typeof ReactDomServer;
type Schedule = (callback: () => void) => void;

/** Where `renderToString` gave up on a boundary, whether its content threw or suspended. */
const ABANDONED_BOUNDARY = '<!--$!-->';
const SUSPENDED_AT_ROOT = /^A component suspended while responding to synchronous input|React error #426\b/;
const MARKERS = /<!--(?: |\/?[$&][!?]?)-->/g;

/** A copy of the streaming renderer whose work we schedule, so that it needs no real turn of the event loop. */
function loadStreaming(runtime: ReactRuntime, schedule: Schedule): Server {
  const build = runtime.isProduction ? `production${runtime.isReact18 ? '.min' : ''}` : 'development';
  const file = path.join(
    path.dirname(require.resolve('react-dom/package.json')),
    `cjs/react-dom-server.node.${build}.js`,
  );
  const source = `${readFileSync(file, 'utf8')}\n//# sourceURL=${file}`;
  const load = new Function('exports', 'require', 'queueMicrotask', 'setImmediate', source);
  const exports = {};
  load(exports, require, schedule, schedule);
  return exports as Server;
}

/** Renders to a string, which is fast. That hides what happens inside `<Suspense>`, so such trees are then streamed. */
export function serverViews(runtime: ReactRuntime): (sample: Sample) => View {
  // By this name, since Jest's jsdom would pick the build for browsers, which needs globals that jsdom lacks.
  const { renderToString } = require('react-dom/server.node') as Server;
  const due: (() => void)[] = [];
  let streaming: Server | undefined;

  return (sample) => {
    let html: string | undefined;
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

    return {
      container: undefined,
      get rendered() {
        return html !== undefined && !sample.failure;
      },
      mount(element) {
        try {
          const markup = renderToString(element);
          if (!markup.includes(ABANDONED_BOUNDARY)) return void (html = markup);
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
      isSuspended: () => html === undefined,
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
