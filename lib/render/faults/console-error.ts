import { format } from 'node:util';
import type { Scope } from '../environment/sample';
import { framesOf, isFramework } from '../errors/frames';

/** React's and jsdom's own messages that are about the test's environment or about our way of rendering, not about the component. */
const NOT_THE_COMPONENT = [
  /\bact\(|`act`/,
  /Not implemented: |Could not parse CSS stylesheet/,
  /multiple renderers concurrently|useLayoutEffect does nothing on the server/,
  // For 'undeclared-prop', a class is given a proxy of its props.
  /pass up the same props|props to match memoized props|reassigning its own `this.props`/,
];

export function recordConsoleError(sample: Scope, args: unknown[], log: (...args: unknown[]) => void): void {
  if (sample.fault || sample.checking) return;
  const text = format(...args);
  // React 18 appends the component stack.
  const error = new Error(`console.error: ${text.split(/\n\s+at /)[0]?.trim()}`);
  Error.captureStackTrace(error, log);
  const [logger] = framesOf(error);
  if ((!logger || isFramework(logger)) && NOT_THE_COMPONENT.some((pattern) => pattern.test(text))) return;
  const [template] = args;
  const isTemplate = typeof template === 'string' && template.includes('%s');
  const kind = isTemplate ? template : (/\n\s+at .*/.exec(error.stack ?? '')?.[0] ?? text);
  sample.fault = { phase: 'check', error, identity: `console-error: ${kind}` };
}
