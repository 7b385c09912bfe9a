import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';
import { PLUG_AND_PLAY } from './plug-and-play';

/** TypeScript's client looks for the binary beside itself, so once bundled it needs the installed package's help. */
export async function findExecutable(): Promise<string> {
  if (process.versions.pnp || /\.zip[\\/]/.test(__dirname)) throw new Error(PLUG_AND_PLAY);
  const installed = path.dirname(require.resolve('typescript/package.json'));
  const { default: getExePath } = await import(url.pathToFileURL(path.join(installed, 'lib/getExePath.js')).href);
  return getExePath({ fs, module, path, url }) as string;
}
