/** @jest-environment jsdom */
import Button from '@mui/material/Button';
import Chip from '@mui/material/Chip';
import Pagination from '@mui/material/Pagination';
import TableCell from '@mui/material/TableCell';
import Highlighter from 'react-highlight-words';
import { checkComponent, fc, propsOf } from '../../lib/core';

const options = { seed: 1, timeLimit: 120_000 };
jest.setTimeout(150_000);

it.each([
  ['Button', () => checkComponent(Button, options), 'variant'],
  ['Chip', () => checkComponent(Chip, options), 'onDelete'],
  ['Pagination', () => checkComponent(Pagination, options), 'siblingCount'],
])("gives MUI's %s 100 runs from its real types", async (component, search, prop) => {
  const result = await search();
  expect(result).toMatchObject({ component, source: 'typescript', numRuns: 100 });
  expect(result.status).not.toBe('needs-setup');
  expect(result.coverage.find((entry) => entry.prop === prop)?.runs).toBeGreaterThan(10);
});

it('finds and shrinks the crash in react-highlight-words', async () => {
  const { findings } = await checkComponent(Highlighter, options);
  expect(findings.map(({ jsx }) => jsx)).toContain('<Highlighter searchWords={["("]} textToHighlight="" />');
});

it("gives MUI's TableCell only tags that take children", () => {
  const tags = fc.sample(propsOf(TableCell), { seed: 1, numRuns: 200 }).map(({ component }) => component);
  const names = new Set(tags.filter((tag) => typeof tag === 'string'));
  expect(names).toContain('span');
  expect([...names].filter((name) => !/^(div|span|a|button|p|li|ul|section|nav|label|h\d|b)$/.test(name))).toEqual([]);
});
