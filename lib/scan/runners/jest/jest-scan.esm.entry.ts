// The test file for a component that Jest loads as an ES module.
import { test } from '@jest/globals';
import { takeOver } from './jest-handover';
import { scanFiles } from '../scan-file';

await scanFiles(...takeOver(), { test }, (file) => import(file));
