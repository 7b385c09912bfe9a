import { API } from 'typescript/sync';
import { type CompilerProcess, Session } from './session';

/** A test file and its helper. Older sessions only hold memory, as the newer ones keep the shared files parsed. */
const MAX_SESSIONS = 2;

/** The compiler process, with the programs that it has built lately. */
export class Compiler implements CompilerProcess {
  readonly api: API;
  private readonly sessions = new Map<string, Session>();

  /** `showProgress` tells whoever waits that the compiler is not stuck. */
  constructor(
    executable: string,
    readonly showProgress: () => void,
  ) {
    this.api = new API({ cwd: process.cwd(), tsserverPath: executable });
  }

  /** The API does not expose its process. Without the id, a stuck compiler ends only when its pipe closes. */
  get pid(): number {
    return (
      (this.api as unknown as { client?: { channel?: { child?: { pid?: number } } } }).client?.channel?.child?.pid ?? 0
    );
  }

  isAlive(): boolean {
    try {
      this.api.parseCommandLine([]);
      return true;
    } catch {
      return false;
    }
  }

  attempt<Result>(read: () => Result, recover: (problem: string) => Result): Result {
    try {
      return read();
    } catch (error) {
      if (!this.isAlive()) throw error;
      return recover((error instanceof Error ? error.message : String(error)).split('\n')[0] ?? '');
    } finally {
      this.showProgress();
    }
  }

  /** A session rooted at these files, which share a tsconfig, as the disk is now. */
  sessionFor(files: string[], run?: number): Session {
    const key = files.join('\n');
    const known = this.sessions.get(key);
    const session = known?.isFreshFor(run) ? known : new Session(this, files, run);
    if (known !== session) known?.dispose();
    this.sessions.delete(key);
    this.sessions.set(key, session);
    for (const [oldKey, old] of [...this.sessions].slice(0, -MAX_SESSIONS)) {
      this.sessions.delete(oldKey);
      old.dispose();
    }
    return session;
  }

  close(): void {
    try {
      this.api.close();
    } catch {
      // It says goodbye to a process that may be dead.
    }
  }
}
