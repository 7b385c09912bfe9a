import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readDeclaredProps, readTypeArgument } from '../../../lib/read/typescript/index';
import type { Model } from '../../../lib/schema/schema';

export const repository = path.resolve(__dirname, '../../..');

const made: string[] = [];
afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A project outside the repository, with links to some of our packages. */
export class Project {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'fuzz-prop-types-')));

  constructor(files: Record<string, string | Uint8Array | object>, packages = ['@types/react']) {
    made.push(this.folder);
    this.write({ 'package.json': {}, ...files });
    for (const name of packages) this.link(`node_modules/${name}`, path.join(repository, 'node_modules', name));
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(files: Record<string, string | Uint8Array | object>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === 'string' || ArrayBuffer.isView(content);
      writeFileSync(this.path(name), isRaw ? (content as string) : JSON.stringify(content));
    }
  }

  link(name: string, target: string): void {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    symlinkSync(path.resolve(this.folder, target), this.path(name), 'junction');
  }

  /** The props of an exported component. */
  read(file: string, name = 'Subject'): Model {
    return readDeclaredProps(undefined, { kind: 'export', file: this.path(file), name });
  }

  /** The type argument of the `arbitraryOf` call on this line. */
  readType(file: string, line: number): Model {
    return readTypeArgument({
      kind: 'call',
      callee: 'arbitraryOf',
      file: this.path(file),
      line,
      column: 1,
      callers: [],
    });
  }
}
