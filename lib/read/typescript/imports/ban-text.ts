import path from 'node:path';
import { slashed } from '../../../platform/paths';
import type { Ban } from './loadable';

const REASONS: Record<Ban['reason'], string> = {
  mounts: 'mounts an application',
  writes: 'writes files or starts a process',
  tests: 'belongs to a test runner or to Storybook',
  ignored: 'is ignored, by .gitignore or --ignore',
  unused: 'is imported by neither the application nor its tests',
};

/** A clause that says why some code was not run. */
export function banText({ file, reason }: Ban): string {
  return `it needs ${slashed(path.relative(process.cwd(), file))}, which ${REASONS[reason]}`;
}
