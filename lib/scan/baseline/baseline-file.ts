import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Check, list, object, oneOf, optional, readJson, string } from '../reports/json-shape';
import { realFile } from '../reports/real-file';
import { UsageError } from '../usage-error';
import { type Baseline, keyOf, type Known } from './known';

const props = object({ kind: oneOf('object'), entries: list(list(() => undefined)) });
const each =
  (check: Check): Check =>
  (value, at) =>
    object(Object.fromEntries(Object.keys(value ?? {}).map((key) => [key, check])))(value, at);
const changes = optional(each((value, at) => (value === null ? undefined : object({ kind: string })(value, at))));
const shape = object({
  version: oneOf(1, 2),
  known: list(
    object({
      file: string,
      export: string,
      problem: string,
      error: optional(string),
      in: optional(string),
      at: optional(string),
      jsx: optional(string),
      input: optional(object({ sample: object({ props, update: optional(props), data: optional(props) }) })),
      renders: optional(list(object({ props: changes, update: changes, data: changes }))),
      props: optional(list(string)),
      members: optional(each(list(string))),
    }),
  ),
});

export function readBaseline(name: string, cwd: string, mayBeNew: boolean): Baseline {
  const file = path.resolve(cwd, name);
  if (!existsSync(file)) {
    if (mayBeNew) return { file, entries: [] };
    throw new UsageError(`There is no baseline ${name}. To write one, add --update-baseline.`);
  }
  const { value, problem } = readJson(file, shape);
  if (problem) {
    throw new UsageError(
      `${name} is not a baseline that this fuzz-prop can read: ${problem}. It is left as it is. Repair it, or delete it and pass --update-baseline.`,
    );
  }
  return { file, entries: (value as { known: Known[] }).known };
}

/** Sorted, with an entry on each line, so that a change shows as a small diff. It is written whole or not at all. */
export function writeBaseline({ file, entries }: Baseline): void {
  const sorted = entries.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
  const lines = sorted.map((entry) => `\n    ${JSON.stringify(entry)}`).join(',');
  const target = realFile(file);
  const temporary = `${target}.${randomUUID()}.tmp`;
  try {
    writeFileSync(temporary, `{\n  "version": 2,\n  "known": [${lines}\n  ]\n}\n`, { flag: 'wx' });
    if (existsSync(target)) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
