// What an integration is handed to read its library's data with.
import { currentSample } from '../render/environment/ownership';

export { ClosureReader } from '../read/prop-types/inspect/closure';
export { findExport } from '../read/typescript/loaded-modules';
export { define, replace } from '../render/environment/patch';
export { isInProvider } from '../setup/provider';
export { asQuery, asPart, isCallingHook, rawFrames } from './calls';
export { hasMethods } from './holders';
export { Overlay } from './overlay';
export { HEADERS, operationIn, statusText, textOf } from './wire';
export {
  cached,
  errorBody,
  FAILURE,
  intercept,
  isGenerated,
  pending,
  replyTo,
  replyToRequest,
  request,
} from './replies';
export { declaredError } from './declared-error';

/** Whether the running sample is at one of its events. */
export const isInEvent = (): boolean => currentSample()?.phase === 'event';
