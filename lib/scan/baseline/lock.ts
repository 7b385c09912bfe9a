import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** A claim is held only to read and write one file. An older one was left by a process that was killed. */
const STALE_MS = 10_000;

/**
 * Runs `work` while no other process does so for this file. Each puts a claim of its own beside the file, and goes ahead
 * only if it then sees no other. With one shared lock file, two could both take over a stale one.
 */
export async function withLock<Result>(file: string, work: () => Result): Promise<Result> {
  const folder = path.dirname(file);
  const prefix = `.${path.basename(file)}.fuzz-prop-lock-`;
  mkdirSync(folder, { recursive: true });
  for (;;) {
    const own = path.join(folder, prefix + randomUUID());
    writeFileSync(own, '', { flag: 'wx' });
    try {
      // The file system's clock, which may not be this machine's.
      const now = statSync(own).mtimeMs;
      const claims = readdirSync(folder).flatMap((name) => (name.startsWith(prefix) ? path.join(folder, name) : []));
      const live = claims.filter((claim) => {
        const age = now - (statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0);
        if (Math.abs(age) > STALE_MS) rmSync(claim, { force: true });
        return Math.abs(age) <= STALE_MS;
      });
      if (live.every((claim) => claim === own)) return work();
    } finally {
      rmSync(own, { force: true });
    }
    await setTimeout(10 + Math.random() * 50);
  }
}
