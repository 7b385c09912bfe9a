// What an integration is handed to read its library's data with.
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
