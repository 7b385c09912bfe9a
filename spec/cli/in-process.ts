import { main } from '../../lib/cli/main';
import { terminalOf } from '../../lib/report/terminal/terminal';

/** Runs the command without a process of its own, for calls that start no runner. */
export async function runIn(folder: string, line: string, env: NodeJS.ProcessEnv = {}) {
  const text = { out: '', err: '' };
  const terminal = (name: 'out' | 'err') =>
    terminalOf({ write: (chunk: string) => (text[name] += chunk) } as never, {});
  const code = await main(line.split(' '), folder, { out: terminal('out'), err: terminal('err'), env });
  return { code, folder, ...text };
}
