import fs from 'node:fs';
import path from 'node:path';
import { followJournal, record } from '../../lib/scan/journal';
import { folderWith } from './project';

it('gives each entry once, and only when the whole of it is written', () => {
  const journal = folderWith();
  const read = followJournal(journal);
  record(journal, { kind: 'closed', file: 'a' });
  const bytes = Buffer.from('{"kind":"closed","file":"é"}\n');
  fs.appendFileSync(path.join(journal, 'other'), bytes.subarray(0, -4));
  expect(read()).toEqual([{ kind: 'closed', file: 'a' }]);
  fs.appendFileSync(path.join(journal, 'other'), bytes.subarray(-4));
  expect(read()).toEqual([{ kind: 'closed', file: 'é' }]);
  expect(read()).toEqual([]);
});
