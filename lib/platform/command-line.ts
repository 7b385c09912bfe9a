import childProcess from 'node:child_process';
import { realFs, unmocked } from './built-in-modules';

/** How a process was started, or nothing if the system does not tell. */
export function commandLineOf(pid: number): string {
  const run = (file: string, ...args: string[]): string =>
    unmocked('node:child_process', childProcess).execFileSync(file, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      windowsHide: true,
    });
  try {
    if (process.platform === 'linux') return realFs.readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
    if (process.platform !== 'win32') return run('ps', '-ww', '-o', 'args=', '-p', String(pid));
    const query = `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}').CommandLine`;
    return run('powershell.exe', '-NoProfile', '-NonInteractive', '-Command', query);
  } catch {
    return '';
  }
}
