import { format } from 'node:util';
import type { Failure, StageSettings } from '../contract';
import type { Scope } from '../environment/sample';
import type { FaultOrder } from './fault-order';
import { isAllowed } from '../errors/allowance';
import { framesOf, isFramework } from '../errors/frames';

/** React's and jsdom's own messages that are about the test's environment or about our way of rendering, not about the component. */
const NOT_THE_COMPONENT = [
  /\bact\(|`act`/,
  /Not implemented: |Could not parse CSS stylesheet/,
  /multiple renderers concurrently|useLayoutEffect does nothing on the server/,
  // For 'undeclared-prop', a class is given a proxy of its props.
  /pass up the same props|props to match memoized props|reassigning its own `this.props`/,
];

/** Makes a fault of a call of `console.error` if `failOn` asks for that, and notes it if it is React's. */
export function recordConsoleError(
  { failOn, warnings, allow = [] }: StageSettings,
  faults: FaultOrder,
  sample: Scope,
  args: unknown[],
  log: (...args: unknown[]) => void,
): void {
  if (sample.checking) return;
  const text = format(...args);
  // React 18 appends the component stack.
  const error = new Error(`console.error: ${text.split(/\n\s+at /)[0]?.trim()}`);
  Error.captureStackTrace(error, log);
  const [logger] = framesOf(error);
  const isReacts = !logger || isFramework(logger);
  if (isReacts && NOT_THE_COMPONENT.some((pattern) => pattern.test(text))) return;
  const [template] = args;
  const isTemplate = typeof template === 'string' && template.includes('%s');
  const kind = isTemplate ? template : (/\n\s+at .*/.exec(error.stack ?? '')?.[0] ?? text);
  const fault: Failure = { phase: 'check', error, identity: `console-error: ${kind}` };
  if (failOn.includes('console-error') && !isAllowed(error, allow)) faults.add(sample, fault);
  // React also logs each error that a boundary catches.
  if (!warnings || !isReacts || typeof template !== 'string' || text.includes('The above error occurred')) return;
  warnings.add(error.message);
  sample.noticed.set(fault.identity, fault);
}
