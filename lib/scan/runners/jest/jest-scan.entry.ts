// The test file for a component that Jest loads as CommonJS.
import { takeOver } from './jest-handover';
import { type Registry, scanFilesSync } from '../scan-file';

scanFilesSync(...takeOver(), require('@jest/globals') as Registry, (file) => require(file));
