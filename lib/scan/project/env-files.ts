import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { INTEGRATIONS } from '../../integrations';
import { parseEnvFile } from './env-syntax';
import { dependsOn } from './manifest';

type Variables = Record<string, string>;

const FOR_TESTS = ['.env.test.local', '.env.test', '.env'];
const FOR_EVERY_MODE = [
  '.env.test.local',
  '.env.test',
  '.env.development.local',
  '.env.local',
  '.env.development',
  '.env',
];

/** The first file that sets a variable wins. `$NAME` and `${NAME}` stand for other variables. */
export function readEnvFiles(root: string, names: readonly string[]): Variables {
  const variables: Variables = {};
  for (const file of names.map((name) => path.resolve(root, name)).reverse()) {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) continue;
    Object.assign(variables, parseEnvFile(readFileSync(file, 'utf8')));
  }
  const expand = (value: string, within: string[]): string =>
    value.replaceAll(/\\\$|\$\{(\w+)\}|\$(\w+)/g, (_, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (!name) return '$';
      return process.env[name] ?? (within.includes(name) ? '' : expand(variables[name] ?? '', [...within, name]));
    });
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, expand(value, [name])]));
}

/** Whether one of the usual env files gives a variable this value. */
export function isFromEnvFile(root: string): (name: string, value: string) => boolean {
  const files = FOR_EVERY_MODE.map((file) => readEnvFiles(root, [file]));
  return (name, value) => files.some((variables) => variables[name] === value);
}

/**
 * What the app's framework would load. A developer's own files hold real secrets, which is why tests do not load them,
 * so only the variables that a browser gets are taken from those.
 */
export function frameworkVariables(root: string): Variables {
  const prefix = INTEGRATIONS.find(({ name, publicPrefix }) => publicPrefix && dependsOn(name, root))?.publicPrefix;
  if (!prefix) return {};
  const shown = Object.entries(readEnvFiles(root, FOR_EVERY_MODE)).filter(([name]) => name.startsWith(prefix));
  return { ...readEnvFiles(root, FOR_TESTS), ...Object.fromEntries(shown) };
}
