import { type Check, integer, list, object, oneOf, optional, string } from './json-shape';

const error = object({ name: string, message: string, stack: string });
const share = object({ covered: integer, total: integer });
const codeCoverage = { statements: share, branches: share, missedLines: list(integer) };

const setup = optional(list(object({ jsx: string, from: string })));
const input = {
  jsx: string,
  updateJsx: optional(string),
  dataLines: optional(list(string)),
  steps: optional(list(object({ event: string, target: string, value: optional(string) }))),
};

const change = optional(oneOf('new', 'old'));

const finding = object({
  ...input,
  props: object({}),
  regression: string,
  imports: optional(list(object({ name: string, export: string, from: string }))),
  input: oneOf('ordinary', 'extreme', 'invalid'),
  severity: oneOf('error', 'warning'),
  rule: optional(string),
  reason: optional(string),
  evidence: optional(object({ refusal: optional(object({ unhandled: optional(list(string)) })) })),
  phase: string,
  seed: integer,
  error,
  location: optional(object({ name: optional(string), file: string, line: integer, column: integer })),
  excerpt: optional(object({ firstLine: integer, lines: list(string) })),
  dependsOn: optional(list(string)),
  latent: optional(string),
  needs: optional(list(object({ path: list(string) }))),
  caller: optional(
    object({ reason: string, run: optional(object({ ...input, component: string, file: string, setup })) }),
  ),
  fault: optional(string),
  change,
  changedLines: optional(list(object({ file: string, line: integer }))),
});

const difference = object({
  ...input,
  kind: oneOf('shows-nothing', 'garbage-text', 'console-error'),
  message: optional(string),
});

const result = object({
  file: string,
  export: string,
  runner: string,
  wrapper: optional(object({ file: string, export: string })),
  component: string,
  status: oneOf('passed', 'failed', 'needs-setup'),
  shallow: optional(oneOf('empty', 'waiting', 'closed')),
  setup,
  source: string,
  line: optional(integer),
  codeCoverage: optional(object(codeCoverage)),
  seed: integer,
  numRuns: integer,
  findings: list(finding),
  change,
  differences: optional(list(difference)),
  notes: list(object({ code: string, message: string })),
  coverage: list(
    object({ prop: string, runs: integer, members: optional(list(object({ type: string, runs: integer }))) }),
  ),
  aborted: optional(object({ reason: oneOf('import-failed', 'cannot-generate', 'worker-died', 'error'), error })),
});

export const REPORT: Check = object({
  version: oneOf(1),
  shard: optional(object({ index: integer, count: integer })),
  changed: optional(string),
  against: optional(object({ commit: string, fallback: optional(string) })),
  partial: optional(object({ components: integer })),
  codeCoverage: optional(list(object({ file: string, ...codeCoverage }))),
  results: list(result),
});
