import type { JsonResult } from '../../report/json';
import { inert, type Terminal } from './terminal';

export interface Progress {
  /** A line that stays. */
  say(line: string): void;
  add(result: JsonResult): void;
  /** Clears the line that was being drawn again. */
  end(): void;
}

const CLEAR_LINE = '\r\u001B[2K';
const BAR_WIDTH = 20;
const LABELS = {
  passed: ['green', 'passed'],
  shallow: ['yellow', 'shallow'],
  failed: ['red', 'crashed'],
  'needs-setup': ['yellow', 'needs set-up'],
} as const;

/** One line that is drawn again on a terminal, and a plain line for each component elsewhere. */
export function showProgress(terminal: Terminal, total: number): Progress {
  let done = 0;
  let crashed = 0;
  let latest = '';
  const draw = (): void => {
    if (!terminal.isLive) return;
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
    const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
    // A line that wraps could not be cleared, and a character outside ASCII may be two columns wide.
    const line = `${bar} ${done}/${total}, ${crashed} crashed  ${latest.replaceAll(/[^ -~]/g, '?')}`;
    terminal.write(CLEAR_LINE + line.slice(0, terminal.columns - 1));
  };
  const end = (): void => {
    if (terminal.isLive) terminal.write(CLEAR_LINE);
  };
  const say = (line: string): void => {
    end();
    terminal.write(`${line}\n`);
    draw();
  };
  return {
    say,
    end,
    add({ status, shallow, component, file }) {
      done++;
      if (status === 'failed') crashed++;
      latest = component;
      if (terminal.isLive) return draw();
      const [style, label] = LABELS[status === 'passed' && shallow ? 'shallow' : status];
      const count = `${String(done).padStart(String(total).length)}/${total}`;
      say(
        `[${count}] ${terminal.paint(style, label.padEnd(12))} ${inert(`${component} (${file})`).replaceAll('\n', ' ')}`,
      );
    },
  };
}
