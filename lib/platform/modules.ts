import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { isRecording, noteFile } from './basis';
import { installedFolder } from './package-name';
import { taskOffTheClock } from './clock';
import type { Task } from './task';

// oxlint-disable-next-line typescript/no-explicit-any -- The exports of the project's modules and libraries, which we have no types for.
export type Exports = any;

interface VitestMocker {
  importActual(specifier: string, importer: string): Promise<object>;
}

/** So that compiled code takes its `default` as it is. */
function marked(namespace: object): Exports {
  return new Proxy(
    {},
    {
      get: (_, key) => key === '__esModule' || Reflect.get(namespace, key),
      ownKeys: () => Object.keys(namespace),
      getOwnPropertyDescriptor: (_, key) => ({
        value: Reflect.get(namespace, key),
        enumerable: true,
        configurable: true,
      }),
    },
  );
}

/** Loads modules through the test runner, so that they are the very copies that the component uses. */
export class Modules {
  constructor(private readonly synchronous: boolean) {}

  load(specifier: string, importer: string): Task<Exports> {
    if (isRecording()) noteFile(path.isAbsolute(specifier) ? specifier : installedFolder(specifier, importer));
    return taskOffTheClock(this.import(specifier, importer));
  }

  private *import(specifier: string, importer: string): Task<Exports> {
    const vitest = (globalThis as { __vitest_mocker__?: VitestMocker }).__vitest_mocker__;
    // Only with this flag does Jest have ES modules.
    const hasImport = vitest !== undefined || 'SourceTextModule' in vm;
    if (this.synchronous || !hasImport) return createRequire(importer)(specifier);
    const target = specifier.startsWith('.') ? path.resolve(path.dirname(importer), specifier) : specifier;
    return marked((yield vitest ? vitest.importActual(specifier, importer) : import(target)) as object);
  }

  /** Nothing if the project does not have the package, or it does not load. */
  *loadIfInstalled(specifier: string, importer: string): Task<Exports> {
    try {
      createRequire(importer).resolve(specifier);
      return yield* this.load(specifier, importer);
    } catch {
      return undefined;
    }
  }
}
