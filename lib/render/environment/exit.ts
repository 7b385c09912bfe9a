import { hostProcess } from './host';
import { currentSample } from './ownership';
import { replace, type Patch } from './patch';

/** `process.exit` would end the runner, perhaps with success. It fails the sample, even if the component catches that. */
export function noExit(): Patch[] {
  return [...new Set([process, hostProcess])].map((target) =>
    replace<(code?: unknown) => never>(target, 'exit', (original) => {
      const exit = (code?: unknown): never => {
        const sample = currentSample();
        if (!sample) return original.call(target, code);
        const error = new Error(`process.exit(${String(code ?? '')}) was called.`);
        Error.captureStackTrace(error, exit);
        sample.fail(error);
        throw error;
      };
      return exit;
    }),
  );
}
