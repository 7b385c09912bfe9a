import { fromPortable, portable, type Reading } from '../../platform/basis';
import { digest } from '../../platform/built-in-modules';
import { readEntry } from '../../platform/cache';
import { ask } from '../../read/typescript/outside';
import { Project } from '../../setup/project';

/** Returns a function that makes a search's reading again, and gives the digest of what it finds today. */
export function rereader(top: string): (reading: string) => string | undefined {
  let latest: { key: string; project: Project } | undefined;
  const sources = {
    ask,
    saved: readEntry,
    // One component's readings come together.
    project(file: string, names: string[], ignored: string[]): Project {
      const key = JSON.stringify([file, names, ignored]);
      if (latest?.key !== key) latest = { key, project: new Project(file, names, ignored) };
      return latest.project;
    },
  };
  const known = new Map<string, string | undefined>();
  function reread(text: string): string | undefined {
    let [holder, value]: unknown[] = [undefined, sources];
    try {
      for (const step of fromPortable(text, top) as Reading) {
        if (typeof step === 'string') [holder, value] = [value, Object(value)[step]];
        // JSON has made `null` of each argument that was left out.
        else
          value = Reflect.apply(
            value as Function,
            holder,
            step.map((it) => it ?? undefined),
          );
      }
    } catch {
      // A file that it named is gone, for example.
      return undefined;
    }
    return digest(portable(value, top));
  }
  return (text) => {
    if (!known.has(text)) known.set(text, reread(text));
    return known.get(text);
  };
}
