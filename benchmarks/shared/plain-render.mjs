import { runInNewContext } from 'node:vm';
import { projectRequire } from './environment.mjs';

const HANG_MS = 1500;

/**
 * Plays a scenario with React alone, and returns its failure if it has one. It checks the benchmarks' own cases, so it
 * uses nothing of fuzz-prop's. React is unusable after a hang.
 */
export function renderPlainly(Component, { props, update, event, wrapper, mayHang }) {
  const { act, createElement, Fragment } = projectRequire('react');
  const container = document.body.appendChild(document.createElement('div'));
  const root = projectRequire('react-dom/client').createRoot(container);
  const render = (values) => root.render(createElement(wrapper ?? Fragment, null, createElement(Component, values)));
  function fire({ type, key, on }) {
    const Kind = key ? KeyboardEvent : MouseEvent;
    document.querySelector(on).dispatchEvent(new Kind(type, { key, bubbles: true, cancelable: true }));
  }
  const stages = {
    mount: () => render(props),
    update: () => update && render(update),
    event: () => event && fire(event),
    unmount: () => root.unmount(),
  };

  const errors = [];
  const onError = (report) => errors.push(report.error);
  window.addEventListener('error', onError);
  const wasActEnvironment = globalThis.IS_REACT_ACT_ENVIRONMENT;
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  try {
    for (const [phase, stage] of Object.entries(stages)) {
      try {
        runInNewContext('run()', { run: () => act(() => void stage()) }, mayHang ? { timeout: HANG_MS } : {});
      } catch (error) {
        if (error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return { phase: 'hang', error };
        errors.push(error);
      }
      if (errors.length > 0) return { phase, error: errors[0] };
    }
    return undefined;
  } finally {
    globalThis.IS_REACT_ACT_ENVIRONMENT = wasActEnvironment;
    window.removeEventListener('error', onError);
    container.remove();
  }
}
