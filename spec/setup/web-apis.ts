import { TextDecoder, TextEncoder } from 'node:util';

// React Router needs these as it loads, and Jest's jsdom lacks them.
Object.assign(globalThis, { TextDecoder, TextEncoder });
