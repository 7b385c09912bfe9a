// The test file for a component that Jest loads as CommonJS.
import { takeOver } from './jest-handover';
import { type Registry, scanFileSync } from '../scan-file';

scanFileSync(takeOver(), require('@jest/globals') as Registry, (file) => require(file));
