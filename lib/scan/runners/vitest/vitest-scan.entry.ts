// What the test files that are written for Vitest call. They require it, so Vite never transforms it.
import { skipStyles } from './skip-styles';

export { scanFiles } from '../scan-file';
export { takeTurn } from '../rota';

skipStyles();
