// What the test files that are written for Vitest call. They require it, so Vite never transforms it.
export { scanFiles } from '../scan-file';
export { takeTurn } from '../rota';
