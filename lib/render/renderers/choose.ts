import type { ReactElement } from 'react';
import { JEST_PRESETS } from '../../integrations';
import type { CustomRenderer, Renderer } from '../contract';
import { hasDom } from '../environment/host';
import type { Scope } from '../environment/sample';
import { CustomView, domViews } from './client';
import type { ReactRuntime } from './react';
import { serverViews } from './server';
import type { View } from './view';

interface TestRenderer {
  create(element: ReactElement, options: object): { update(element: ReactElement): void; unmount(): void };
}

/** In a variable, so that no bundler takes the project's own copy for ours. */
const TEST_RENDERER = 'react-test-renderer';

const nativeRenderer: CustomRenderer = (element) => {
  const tree = (require(TEST_RENDERER) as TestRenderer).create(element, { unstable_isConcurrent: true });
  return { rerender: tree.update, unmount: tree.unmount };
};

/** The Jest presets of React Native and of Expo set these. */
function isReactNative(): boolean {
  return ['IS_REACT_NATIVE_TEST_ENVIRONMENT', 'nativeFabricUIManager', '__fbBatchedBridgeConfig'].some(
    (name) => name in globalThis,
  );
}

function explainingAbsence<Result>(load: () => Result, message: string): Result {
  try {
    return load();
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new Error(message, { cause });
  }
}

export function defaultRenderer(): Renderer {
  return isReactNative() ? nativeRenderer : hasDom() ? 'dom' : 'server';
}

/** Throws, with the remedy, if the project lacks what the renderer needs. */
export function viewsFor(renderer: Renderer, runtime: ReactRuntime): (sample: Scope) => View {
  const { version } = runtime.react;
  if (Number.parseInt(version) < 18 && !version.startsWith('0.0.0')) {
    throw new Error(
      `fuzz-prop needs React 18 or later, and this project has React ${version}. Upgrade react and react-dom.`,
    );
  }
  if (renderer === nativeRenderer) {
    explainingAbsence(
      () => require(TEST_RENDERER) as unknown,
      `React Native components are rendered with ${TEST_RENDERER}, which is not installed. ` +
        `Install ${TEST_RENDERER}@${version} as a dev dependency, or pass a function as renderer.`,
    );
  }
  if (typeof renderer === 'function') return (sample) => new CustomView(runtime, sample, renderer);
  if (renderer === 'dom' && !hasDom()) {
    throw new Error(
      "renderer: 'dom' needs a document, and there is none. Run the test in jsdom or happy-dom, or use renderer: 'server'.",
    );
  }
  return explainingAbsence(
    () => (renderer === 'dom' ? domViews(runtime) : serverViews(runtime)),
    `react-dom is not installed, or is older than 18. Install react-dom@${version}, or pass a function as renderer. ` +
      `For React Native, use the Jest preset '${['react-native', ...JEST_PRESETS].join("' or '")}'.`,
  );
}
