import { briefOf, excuseOf, isDoubt } from '../doubts';
import type { JsonResult } from '../json';
import { fails, isKnown } from '../overview';
import { plural } from '../phrases';
import { inputLines } from '../short-input';
import { inert, type Terminal } from './terminal';

export interface Progress {
  /** A line that stays. */
  say(line: string): void;
  /** A component may come again, once it has been run alone or with other settings. */
  add(result: JsonResult): void;
  /** Clears the line that was being drawn again. */
  end(): void;
}

const CLEAR_LINE = '\r\u001B[2K';
const QUIET_MS = 5000;
const BAR_WIDTH = 20;
const MAX_CRASH_LINE = 300;
const LABELS = {
  passed: ['green', 'passed'],
  shallow: ['yellow', 'shallow'],
  known: ['dim', 'known'],
  pending: ['dim', 'to compare'],
  failed: ['red', 'crashed'],
  'needs-setup': ['yellow', 'needs set-up'],
} as const;

type Outcome = keyof typeof LABELS;

function outcomeOf(result: JsonResult, willCompare: boolean): Outcome {
  if (willCompare && (fails(result) || result.findings.some(isDoubt))) return 'pending';
  if (fails(result)) return result.status;
  if (isKnown(result)) return 'known';
  return result.shallow ? 'shallow' : 'passed';
}

function findingLines(result: JsonResult): string[] {
  return result.findings
    .flatMap((finding) => {
      if (isDoubt(finding)) return [`in doubt, as ${excuseOf(finding)}: ${briefOf(result, finding)}`];
      if (finding.severity !== 'error') return [];
      const error = `${finding.error.name}: ${finding.error.message.trim().split('\n')[0]}`;
      return [...inputLines({}, finding), error, ...(finding.reason ? [`Why: ${excuseOf(finding)}`] : [])];
    })
    .map((line) => `    ${inert(line.slice(0, MAX_CRASH_LINE))}`);
}

/** Takes how many of the files have been read. Where a line cannot be drawn again, one is added every few seconds. */
export function showDiscovery(terminal: Terminal, now: () => number = Date.now): (done: number, total: number) => void {
  let shownAt = now();
  return (done, total) => {
    const line = done === 0 ? `Looking for components in ${plural(total, 'file')}.` : `Read ${done} of ${total} files.`;
    if (terminal.isLive) return terminal.write(CLEAR_LINE + (done < total ? line.slice(0, terminal.columns - 1) : ''));
    if (done > 0 && now() - shownAt < QUIET_MS) return;
    shownAt = now();
    terminal.write(`${line}\n`);
  };
}

/**
 * One line that is drawn again on a terminal, and a plain line for each component elsewhere. A crash is shown at once,
 * unless the scan `willCompare` it with a base, which may have it too.
 */
export function showProgress(terminal: Terminal, total: number, willCompare = false): Progress {
  const outcomes = new Map<string, Outcome>();
  let latest = '';
  const draw = (): void => {
    if (!terminal.isLive) return;
    const done = outcomes.size;
    const counted = willCompare ? 'pending' : 'failed';
    const count = [...outcomes.values()].filter((outcome) => outcome === counted).length;
    const filled = Math.round((BAR_WIDTH * done) / Math.max(total, 1));
    const bar = '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
    // A line that wraps could not be cleared, and a character outside ASCII may be two columns wide.
    const line = `${bar} ${done}/${total}, ${count} ${LABELS[counted][1]}  ${latest.replaceAll(/[^ -~]/g, '?')}`;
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
    add(result) {
      const key = `${result.export} ${result.file}`;
      const [before, outcome] = [outcomes.get(key), outcomeOf(result, willCompare)];
      outcomes.set(key, outcome);
      latest = result.component;
      const isNews = before !== outcome && (!terminal.isLive || outcome === 'failed' || before === 'failed');
      if (!isNews) return draw();
      const [style, label] = LABELS[outcome];
      const count = `${String(outcomes.size).padStart(String(total).length)}/${total}`;
      const name = inert(`${result.component} (${result.file})${before ? ', when run again' : ''}`).replaceAll(
        '\n',
        ' ',
      );
      const line = `[${count}] ${terminal.paint(style, label.padEnd(12))} ${name}`;
      say(
        [
          line,
          ...(result.status === 'needs-setup' || outcome === 'known' || willCompare ? [] : findingLines(result)),
        ].join('\n'),
      );
    },
  };
}
