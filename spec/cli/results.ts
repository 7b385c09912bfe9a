import type { JsonFinding, JsonResult } from '../../lib/report/json';

export function finding(fields: Partial<JsonFinding> = {}): JsonFinding {
  return {
    jsx: '<List items={[]} />',
    props: { items: '[]' },
    regression: 'fuzzProp(List, { examples: [{ items: [] }] })',
    input: 'ordinary',
    severity: 'error',
    phase: 'mount',
    seed: 1,
    error: {
      name: 'TypeError',
      message: 'No first item',
      stack: 'TypeError: No first item\n    at List (src/List.tsx:2:9)',
    },
    location: { name: 'List', file: 'src/List.tsx', line: 2, column: 9 },
    ...fields,
  };
}

export function result(component: string, fields: Partial<JsonResult> = {}): JsonResult {
  return {
    file: `src/${component}.tsx`,
    export: component,
    runner: 'jest',
    component,
    status: fields.findings?.some(({ severity }) => severity === 'error') ? 'failed' : 'passed',
    source: 'typescript',
    seed: 1,
    numRuns: 100,
    shrinkRuns: 0,
    findings: [],
    notes: [],
    coverage: [],
    ...fields,
  };
}

export function blockedBy(component: string, message: string): JsonResult {
  return result(component, {
    status: 'needs-setup',
    findings: [finding({ error: { name: 'Error', message, stack: '' } })],
  });
}
