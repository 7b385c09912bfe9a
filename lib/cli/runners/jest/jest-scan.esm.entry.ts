// The test file for a component that Jest loads as an ES module.
import { afterAll, test } from '@jest/globals';
import { takeOver } from './jest-handover';
import { scanFile } from '../scan-file';

await scanFile(takeOver(), { test, afterAll }, (file) => import(file));
