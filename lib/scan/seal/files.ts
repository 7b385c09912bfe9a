// Vite, Next, dotenv and the runners all read through `fs`, which makes it the one place to change what they get.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { record } from '../journal';
import { SCRIPT } from '../../platform/paths';
import { withValues } from '../project/env-syntax';
import { withoutAddresses } from './addresses';
import { callers, intercept } from './intercept';
import { withoutServerFunctions } from './server-functions';

const NO_ENV_FILE = /\.(?:[cm]?[jt]sx?|json|map|css|wasm|node)$/;
const ENV_FILE = /(?:^|[\\/])\.env(?:[._-][^\\/]*)?$|\.env$/;
const ENV_LOADER = /[\\/]node_modules[\\/](?:@dotenvx|dotenv[\w-]*)[\\/]/;
/** Anything else, such as a generator of code, might write the source back. */
const MODULE_LOADER =
  /[\\/]node_modules[\\/](?:jest-runtime|@jest[\\/]transform|(?:rolldown-)?vite|vitest|@voidzero-dev)[\\/]/;

/** Tells the command once of each file that is read, since a remembered result rests on it. */
function teller(journal: string | undefined): (file: string) => void {
  const told = new Set<string>();
  return (given) => {
    if (!journal || told.has(given) || /^(?:\d+$|\/proc\/)/.test(given)) return;
    told.add(given);
    const file = path.resolve(given.startsWith('file:') ? fileURLToPath(given) : given);
    // The folder goes when the scan ends, which a worker may outlive for a moment.
    if (fs.existsSync(journal)) record(journal, { kind: 'read', file });
  };
}

export function guardFiles(allowsLocalhost: boolean): void {
  const tell = teller(process.env.FUZZ_PROP_JOURNAL);
  const originals = new Map<string, string>();
  const harmless = (name: string, value: string): string => withoutAddresses(name, value, allowsLocalhost);
  const harmlessLine = (line: string, changed: string): string => (originals.set(changed, line), changed);
  const isEnvFile = (file: string): boolean => ENV_FILE.test(file) && !NO_ENV_FILE.test(file);

  const changeFor = (file: string): ((text: string) => string) | undefined => {
    if (/[\\/]node_modules[\\/]/.test(file)) return undefined;
    const caller = (): string => callers(8)[0] ?? '';
    if (SCRIPT.test(file) && !MODULE_LOADER.test(caller())) return undefined;
    tell(file);
    if (SCRIPT.test(file)) return withoutServerFunctions;
    const isLoaded = isEnvFile(file) || (!NO_ENV_FILE.test(file) && ENV_LOADER.test(caller()));
    return isLoaded ? (text) => withValues(text, harmless, harmlessLine) : undefined;
  };
  const changed = (content: unknown, change: (text: string) => string): unknown => {
    const [before, after] = [String(content), change(String(content))];
    return after === before ? content : typeof content === 'string' ? after : Buffer.from(after);
  };

  intercept(fs, 'readFileSync', (read, args) => {
    const change = changeFor(String(args[0]));
    return change ? changed(read(...args), change) : read(...args);
  });
  intercept(fs.promises, 'readFile', (read, args) => {
    const change = changeFor(String(args[0]));
    const reading = read(...args) as Promise<unknown>;
    return change ? reading.then((content) => changed(content, change)) : reading;
  });
  intercept(fs, 'readFile', (read, args) => {
    const change = changeFor(String(args[0]));
    if (!change) return read(...args);
    const done = args.pop();
    return read(...args, (error: unknown, content: unknown) => done(error, content && changed(content, change)));
  });
  intercept(process, 'loadEnvFile', (load, args) => {
    const before = { ...process.env };
    load(...args);
    for (const [name, value = ''] of Object.entries(process.env))
      if (value !== before[name]) process.env[name] = harmless(name, value);
  });

  // A set-up that edits an env file must not save our stand-ins in it.
  const restored = (text: string): string =>
    [...originals].reduce((result, [line, original]) => result.replaceAll(line, () => original), text);
  for (const [target, name] of [
    [fs, 'writeFileSync'],
    [fs, 'writeFile'],
    [fs.promises, 'writeFile'],
  ] as const) {
    intercept(target, name, (write, [file, content, ...rest]) =>
      write(file, isEnvFile(String(file)) ? changed(content, restored) : content, ...rest),
    );
  }
}
