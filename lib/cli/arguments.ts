import { parseArgs } from 'node:util';
import type { Shard } from '../report/json';
import { editDistance } from '../values/edit-distance';
import type { ScanOptions } from '../scan/options';
import { UsageError } from '../scan/usage-error';
import { defaultRef } from './default-ref';

export interface Arguments extends ScanOptions {
  baseline?: string;
  updateBaseline?: boolean;
  merge?: boolean;
  json?: string;
  html?: string;
  sarif?: string;
  help?: boolean;
  version?: boolean;
}

const TAKES_A_REF = ['changed', 'against'];

export const HELP = `Usage: fuzz-prop [files, folders or globs] [options]
       fuzz-prop --merge REPORT.json... [report and baseline options]

Fuzzes every exported React component, on the project's own Jest or Vitest.
With no path, it scans the current folder.

Search
  --runs N            Prop sets per search, from 1 to 100 (default: 100)
  --seed N|name       Replay this seed, or take each component's from its name
                      (default: random, or in CI name)
  --seeds N           Searches per component, on consecutive seeds (default: 1)
  --invalid MODE      A crash on a wrong type: fail, warn or off (default: warn)
  --extreme MODE      A crash on an extreme value: fail, warn or off (default: warn)
  --latent MODE       A crash that no caller can cause: fail or warn (default: warn)
  --events            Fire every event that is listened for (the default)
  --only-open         Press only what opens a dialog, menu or tab
  --no-open           Press nothing
  --no-data           Generate only props, and no replies, stores or URLs
  --no-auto-setup     Do not supply a missing provider or parent
  --allow-localhost   Let requests reach servers on this machine, and only
                      open things unless --events is given
  --har FILE          Recorded replies to start from; may be repeated
  --wrapper FILE      A module whose default export supplies providers
  --time-limit MS     Time for each search (default: 30000)
  --ignore GLOB       Skip these files; may be repeated

Pull requests
  --against [REF]     Scan what --changed would, and fail only on what the change brings
  --changed [REF]     Only what the changes since REF can affect (default: HEAD,
                      or in CI the base of the pull request or push)
  --baseline FILE     Known crashes; only others fail
  --update-baseline   Write what fails now into that file

Runner
  --runner NAME       jest or vitest (default: the one that the project uses)
  --config FILE       The runner's config (default: the nearest)
  --environment NAME  The test environment, such as jsdom or node
  --workers N         The most workers to start (default: one for each core)
  --isolate           Give each file an environment of its own from the start
  --no-cache          Search again what has not changed since an earlier scan
  --shard I/N         Scan part I of N

Reports
  --json FILE         Write the results as JSON
  --html FILE         Write the results as one HTML page
  --sarif FILE        Write the results as SARIF, for code scanning
  --coverage          Measure the share of the code that ran
  --merge             Join the shards' JSON reports instead of scanning

  -h, --help          Show this text
  -v, --version       Show the version

Exit code: 0 if all passed, 1 if a component crashed or needs set-up,
2 for a wrong call or if no component was found.
`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const FLAGS = {
  runs: text,
  seed: text,
  seeds: text,
  invalid: text,
  extreme: text,
  latent: text,
  events: flag,
  'only-open': flag,
  'no-open': flag,
  'no-data': flag,
  'no-auto-setup': flag,
  har: text,
  wrapper: text,
  'time-limit': text,
  ignore: text,
  runner: text,
  config: text,
  environment: text,
  workers: text,
  shard: text,
  json: text,
  html: text,
  sarif: text,
  coverage: flag,
  isolate: flag,
  'no-cache': flag,
  'allow-localhost': flag,
  changed: flag,
  against: flag,
  baseline: text,
  'update-baseline': flag,
  merge: flag,
  help: { ...flag, short: 'h' },
  version: { ...flag, short: 'v' },
} as const;
type Flag = keyof typeof FLAGS;

const MERGE_FLAGS: readonly Flag[] = [
  'merge',
  'json',
  'html',
  'sarif',
  'baseline',
  'update-baseline',
  'help',
  'version',
];
export const EVENT_FLAGS = [
  ['events', true],
  ['only-open', 'open'],
  ['no-open', false],
] as const;
const INT32 = 2 ** 31;
/** What the library and the runners call the same things. */
const SYNONYMS = new Map([
  ['numruns', 'runs'],
  ['maxworkers', 'workers'],
  ['env', 'environment'],
  ['exclude', 'ignore'],
]);

function unknownFlag(written: string): UsageError {
  const name = written.replaceAll('-', '').toLowerCase();
  const [nearest = ''] = Object.keys(FLAGS).sort((a, b) => editDistance(name, a) - editDistance(name, b));
  const meant = SYNONYMS.get(name) ?? (editDistance(name, nearest) <= 2 ? nearest : undefined);
  return new UsageError(`Unknown option ${written}. ${meant ? `Did you mean --${meant}?` : 'See fuzz-prop --help.'}`);
}

/** Not `parseArgs`'s strict mode, which refuses `--seed -5`, though half of Jest's seeds are negative. */
function readFlags(argv: readonly string[]): { paths: string[]; given: Map<Flag, string[]> } {
  const { tokens } = parseArgs({ args: [...argv], options: FLAGS, strict: false, tokens: true });
  const given = new Map<Flag, string[]>();
  const paths: string[] = [];
  for (const [index, token] of tokens.entries()) {
    // The value of --changed may be left out, which `parseArgs` cannot express.
    const before = tokens[index - 1];
    const isRef = before?.kind === 'option' && TAKES_A_REF.includes(before.name) && before.value === undefined;
    if (token.kind === 'positional' && isRef) given.set(before.name as 'changed' | 'against', [token.value]);
    else if (token.kind === 'positional') paths.push(token.value);
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(FLAGS, token.name)) throw unknownFlag(token.rawName);
    const name = token.name as Flag;
    if (FLAGS[name].type === 'boolean') {
      if (token.value !== undefined && !TAKES_A_REF.includes(name)) throw new UsageError(`--${name} takes no value.`);
    } else if (!token.value || (!token.inlineValue && /^-\D/.test(token.value))) {
      throw new UsageError(`--${name} needs a value. See fuzz-prop --help.`);
    }
    given.set(name, [...(given.get(name) ?? []), token.value ?? '']);
  }
  return { paths, given };
}

function parseShard(value: string): Shard {
  const [, index = 0, count = 0] = /^(\d{1,6})\/(\d{1,6})$/.exec(value)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`--shard must be I/N with I from 1 to N, such as 1/2, but is "${value}".`);
}

export function parseArguments(argv: readonly string[], env: NodeJS.ProcessEnv = {}): Arguments {
  const { paths, given } = readFlags(argv);
  const last = (name: Flag): string | undefined => given.get(name)?.at(-1);
  const integer = (name: Flag, min: number, max: number, hint = ''): number | undefined => {
    const value = last(name);
    if (value === undefined) return undefined;
    if (/^-?\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new UsageError(`--${name} must be an integer from ${min} to ${max}, but is "${value}".${hint}`);
  };
  const choice = <Choice extends string>(name: Flag, choices: readonly Choice[]): Choice | undefined => {
    const value = last(name) as Choice | undefined;
    if (value === undefined || choices.includes(value)) return value;
    throw new UsageError(`--${name} must be one of ${choices.join(', ')}, but is "${value}".`);
  };

  const scanFlag = [...given.keys()].find((name) => !MERGE_FLAGS.includes(name));
  if (given.has('merge') && scanFlag) throw new UsageError(`--merge scans nothing, so --${scanFlag} does not apply.`);
  const [events, rival] = EVENT_FLAGS.filter(([name]) => given.has(name));
  if (events && rival) throw new UsageError(`Pass --${events[0]} or --${rival[0]}, not both.`);
  if (given.has('har') && given.has('no-data')) throw new UsageError('Pass --har or --no-data, not both.');
  if (given.has('against') && given.has('update-baseline')) {
    throw new UsageError('Pass --against or --update-baseline, not both: a baseline needs the old crashes too.');
  }
  if (last('against') && last('changed') && last('against') !== last('changed')) {
    throw new UsageError(
      `--against ${last('against')} and --changed ${last('changed')} name different commits. Leave out --changed: --against scans only what changed.`,
    );
  }
  if (given.has('update-baseline') && !given.has('baseline')) {
    throw new UsageError('--update-baseline needs the file, as in --baseline fuzz-baseline.json.');
  }
  const comparing = (['against', 'changed'] as const).find((name) => given.has(name));
  const shard = last('shard');
  return {
    paths,
    runs: integer('runs', 1, 100, ' For a longer search, use --seeds.'),
    seed: last('seed') === 'name' ? 'name' : integer('seed', -INT32, 2 * INT32 - 1, ' It may also be "name".'),
    seeds: integer('seeds', 1, 10_000),
    invalid: choice('invalid', ['fail', 'warn', 'off']),
    extreme: choice('extreme', ['fail', 'warn', 'off']),
    latent: choice('latent', ['fail', 'warn']),
    events: events?.[1],
    data: given.has('no-data') ? false : undefined,
    autoSetup: given.has('no-auto-setup') ? false : undefined,
    har: given.get('har'),
    wrapper: last('wrapper'),
    timeLimit: integer('time-limit', 1, INT32 - 1),
    runner: choice('runner', ['jest', 'vitest']),
    config: last('config'),
    environment: last('environment'),
    workers: integer('workers', 1, 1024),
    isolate: given.has('isolate'),
    cache: given.has('no-cache') ? false : undefined,
    allowLocalhost: given.has('allow-localhost'),
    coverage: given.has('coverage'),
    changed: comparing && (last('against') || last('changed') || defaultRef(`--${comparing}`, env)),
    against: given.has('against') || undefined,
    baseline: last('baseline'),
    updateBaseline: given.has('update-baseline'),
    ignore: given.get('ignore') ?? [],
    shard: shard === undefined ? undefined : parseShard(shard),
    merge: given.has('merge'),
    json: last('json'),
    html: last('html'),
    sarif: last('sarif'),
    help: given.has('help'),
    version: given.has('version'),
  };
}
