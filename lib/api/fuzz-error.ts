import type { FuzzResult } from '../engine/result';
import { formatResult, shownPath } from '../report/text';
import { componentFrames, trimStack } from '../render/errors/frames';
import { currentHost } from './host';

const MAX_FRAMES = 10;

/** What a failing test throws. Its message is the report, and its stack is the component's own. */
export class FuzzError extends Error {
  /** Not enumerable, as props may hold what a test runner cannot send between its processes. */
  declare readonly result: FuzzResult;

  constructor(result: FuzzResult, replay?: string) {
    const error = result.findings[0]?.error;
    super(formatResult(result, { replay, cwd: process.cwd() }), { cause: error });
    Object.defineProperty(this, 'result', { value: result });
    // Jest prints a code frame for each stack that starts with an absolute path, and the cause has one already.
    const shown = (file: string): string => (currentHost()?.name === 'jest' ? shownPath(file, process.cwd()) : file);
    const frames = componentFrames(error)
      .slice(0, MAX_FRAMES)
      .map(({ name = '<anonymous>', file, line, column }) => `\n    at ${name} (${shown(file)}:${line}:${column})`);
    this.stack = `${this.name}: ${this.message}${frames.join('')}`;
    trimStack(error);
  }

  override get name(): string {
    return 'FuzzError';
  }
}
