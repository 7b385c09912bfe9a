import crypto from 'node:crypto';
import fs from 'node:fs';

/** A test may mock Node's modules. This goes past the runner's registry, on Node 20.16 and later. */
export function unmocked<Module>(name: string, imported: Module): Module {
  return (process.getBuiltinModule?.(name) as Module | undefined) ?? imported;
}

export const realFs: typeof fs = unmocked('node:fs', fs);

/** A short digest that can serve as a file name. */
export function digest(text: string | Uint8Array): string {
  return unmocked('node:crypto', crypto).createHash('sha256').update(text).digest('hex').slice(0, 32);
}
