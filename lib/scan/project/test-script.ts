import { manifestIn } from './manifest';

const RUNS_SCRIPT = /\b(?:npm run(?:-script)?|(?:yarn|pnpm|bun)(?: run)?) +(?:-s +|--silent +)?([\w:.-]+)/g;
const ASSIGNMENT = /(?:^|\s)([A-Za-z_]\w*)=("[^"]*"|'[^']*'|[^\s"']*)(?=\s|$)/g;
const MAX_DEPTH = 3;

/** With the scripts that it runs written out. */
function expanded(scripts: Record<string, string | undefined>, name: string, depth: number): string | undefined {
  const script = Object.hasOwn(scripts, name) && depth < MAX_DEPTH ? scripts[name] : undefined;
  return script?.replaceAll(RUNS_SCRIPT, (call, inner: string) => expanded(scripts, inner, depth + 1) ?? call);
}

/** The command of the test script that starts this runner, directly or through another tool. */
export function testCommand(runner: string, folder: string): string | undefined {
  const script = expanded(manifestIn(folder)?.scripts ?? {}, 'test', 0);
  return script?.match(new RegExp(String.raw`[^&|;]*\b${runner}\b[^&|;]*`))?.[0];
}

/** The variables that a command sets, as in `TZ=UTC jest` and `cross-env TZ=UTC jest`. */
export function variablesIn(command: string, env: NodeJS.ProcessEnv): Record<string, string> {
  const valueOf = (written: string): string =>
    written.startsWith("'")
      ? written.slice(1, -1)
      : written.replaceAll('"', '').replaceAll(/\$\{?(\w+)\}?/g, (_, name: string) => env[name] ?? '');
  return Object.fromEntries([...command.matchAll(ASSIGNMENT)].map(([, name, value = '']) => [name, valueOf(value)]));
}

/** The env files that a command loads through `dotenv`, `dotenvx`, `env-cmd` or Node's `--env-file`, as written. */
export function envFilesIn(command: string): string[] {
  const hasLoader = /\b(?:dotenvx?|env-cmd)\s/.test(command);
  const flag = hasLoader ? /\s(?:-e|-f|--file|--env-file)[\s=]+(\S*\benv\S*)/g : /\s--env-file[\w-]*[\s=]+(\S+)/g;
  const files = [...command.matchAll(flag)].flatMap(([, file]) => file?.replaceAll(/["']/g, '') ?? []);
  return files.length === 0 && hasLoader ? ['.env'] : files;
}
