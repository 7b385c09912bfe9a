/** Says what is wrong with a value at a path, if anything. */
type Check = (value: unknown, at: string) => string | undefined;

const is =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, at) =>
    test(value) ? undefined : `${at} must be ${expected}`;
const string = is('a string', (value) => typeof value === 'string');
const integer = is('an integer', Number.isSafeInteger);
const oneOf = (...choices: unknown[]): Check => is(choices.join(' or '), (value) => choices.includes(value));
const optional =
  (check: Check): Check =>
  (value, at) =>
    value === undefined ? undefined : check(value, at);
const list =
  (check: Check): Check =>
  (value, at) =>
    Array.isArray(value)
      ? value.map((item, index) => check(item, `${at}[${index}]`)).find(Boolean)
      : `${at} must be an array`;
/** Further fields are allowed: a later release may add some within the version. */
const object =
  (fields: Record<string, Check>): Check =>
  (value, at) =>
    typeof value === 'object' && value !== null
      ? Object.entries(fields)
          .map(([key, check]) => check((value as Record<string, unknown>)[key], at ? `${at}.${key}` : key))
          .find(Boolean)
      : `${at || 'it'} must be an object`;

const error = object({ name: string, message: string, stack: string });

const finding = object({
  jsx: string,
  updateJsx: optional(string),
  props: object({}),
  steps: optional(list(object({ event: string, target: string, value: optional(string) }))),
  regression: string,
  input: oneOf('ordinary', 'extreme', 'invalid'),
  severity: oneOf('error', 'warning'),
  phase: string,
  seed: integer,
  error,
  location: optional(object({ name: optional(string), file: string, line: integer, column: integer })),
  excerpt: optional(object({ firstLine: integer, lines: list(string) })),
  dependsOn: optional(list(string)),
  latent: optional(string),
});

const result = object({
  file: string,
  export: string,
  runner: string,
  wrapper: optional(object({ file: string, export: string })),
  component: string,
  status: oneOf('passed', 'failed', 'needs-setup'),
  shallow: optional(oneOf('empty', 'waiting', 'closed')),
  setup: optional(list(object({ jsx: string, from: string }))),
  source: string,
  seed: integer,
  numRuns: integer,
  findings: list(finding),
  notes: list(object({ code: string, message: string })),
  coverage: list(
    object({ prop: string, runs: integer, members: optional(list(object({ type: string, runs: integer }))) }),
  ),
  aborted: optional(object({ reason: oneOf('import-failed', 'cannot-generate', 'worker-died', 'error'), error })),
});

const report = object({
  version: oneOf(1),
  shard: optional(object({ index: integer, count: integer })),
  results: list(result),
});

/** The first thing that keeps parsed JSON from being a report. */
export function reportProblem(value: unknown): string | undefined {
  return report(value, '');
}
