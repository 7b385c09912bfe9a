import fs from 'node:fs';
import path from 'node:path';
import { projectWith, repository, startNode } from '../cli/project';
import { TSCONFIG } from '../cli/runners';

const FILES = {
  'tsconfig.json': TSCONFIG,
  // Prisma generates its client, so only the file that holds its Decimal is here.
  'node_modules/@prisma/client/runtime/library.d.ts': 'export declare class Decimal { isFinite(): boolean }',
  'node_modules/@prisma/client/runtime/library.js': "exports.Decimal = require('decimal.js').clone();",
  'domain.ts': `import { type } from 'arktype';
export const Seat = type({ row: '1 <= number.integer <= 9', mail: 'string.email' });
export type Seat = typeof Seat.infer;
export class Fare { constructor(readonly zones: string[]) {} first() { return this.zones[0]; } }`,
  'Ticket.tsx': `import type { Decimal } from '@prisma/client/runtime/library';
import type { Row } from '@tanstack/react-table';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { Fare, type Seat } from './domain';
type Times = [Temporal.PlainTime, Temporal.PlainDateTime, Temporal.PlainYearMonth, Temporal.PlainMonthDay, Temporal.Instant, Temporal.ZonedDateTime, Temporal.Duration];
export function Ticket({ row, at, day, times, price }: { row: Row<{ seat: Seat; fare: Fare }>; at: DateTime; day: Temporal.PlainDate; times?: Times; price: Decimal }) {
  const { seat, fare } = row.original;
  if (!(at instanceof DateTime && day instanceof Temporal.PlainDate && fare instanceof Fare)) throw new Error('a copy');
  if (times?.includes(undefined!) || !price.isFinite()) throw new Error('not made');
  return <p>{'*'.repeat(seat.row) + seat.mail.split('@')[1].trim() + fare.first().length}</p>;
}`,
  'a.test.tsx': `
import { DateTime } from 'luxon';
import { expect, it } from 'vitest';
import { arbitraryOf, fc, fuzzProp } from 'fuzz-prop/vitest';
import { Fare } from './domain';
import { Ticket } from './Ticket';
fuzzProp(Ticket, { seed: 1, numRuns: 50, invalid: 'off', extreme: 'off' });
it('has the same copies without waiting', () => {
  const [[at, fare]] = fc.sample(arbitraryOf<[DateTime, Fare]>(), 1);
  expect([at instanceof DateTime, fare instanceof Fare]).toEqual([true, true]);
});`,
};

const PACKAGES = 'vitest arktype luxon @types/luxon temporal-polyfill decimal.js @tanstack/react-table'.split(' ');

it('uses the copies that Vitest has loaded, and prints a test that runs', async () => {
  const folder = projectWith(PACKAGES, FILES);
  const run = async (file: string) => {
    const flags = ['run', file, '--reporter=json', '--outputFile=out.json'];
    await startNode(folder, [path.join(repository, 'node_modules/vitest/vitest.mjs'), ...flags]).ended;
    const [{ message, assertionResults }] = JSON.parse(
      fs.readFileSync(path.join(folder, 'out.json'), 'utf8'),
    ).testResults;
    return [message, ...assertionResults.map(({ failureMessages }) => failureMessages.join())];
  };
  const [unloaded, report, copies] = await run('a.test');
  expect([unloaded, copies]).toEqual(['', '']);
  expect(report).toMatch(/crashed in 1 way[^]*new Fare\(\[\]\)[^]*reading 'length'/);

  const call = /Keep it: ([^]*?)\n +import /.exec(report)![1].replace('examples', 'numRuns: 1, examples');
  const imports = ["import { fuzzProp } from 'fuzz-prop/vitest';", "import { Ticket } from './Ticket';"];
  fs.writeFileSync(path.join(folder, 'b.test.tsx'), [...imports, ...report.match(/import .*;/g), call].join('\n'));
  expect(await run('b.test')).toEqual(['', expect.stringMatching(/crashed in 1 way[^]*reading 'length'/)]);
}, 180_000);
