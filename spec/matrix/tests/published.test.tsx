import { expect, it } from '@jest/globals';
import { Button, Chip, Pagination } from '@mui/material';
import { checkComponent } from 'fuzz-prop';
import Highlighter from 'react-highlight-words';

const fullSearch = { source: 'typescript', numRuns: 100, status: expect.stringMatching(/passed|failed/) };

it('runs Button from its real types', async () => {
  expect(await checkComponent(Button)).toMatchObject(fullSearch);
});

it('runs Chip from its real types', async () => {
  expect(await checkComponent(Chip)).toMatchObject(fullSearch);
});

it('runs Pagination from its real types', async () => {
  expect(await checkComponent(Pagination)).toMatchObject(fullSearch);
});

it('finds and shrinks the search word that is no regular expression', async () => {
  const { findings } = await checkComponent(Highlighter);
  const finding = findings.find(({ error }) => String(error).includes('Invalid regular expression'));
  expect(finding?.input).toBe('ordinary');
  expect(finding?.props).toEqual({ searchWords: [expect.stringMatching(/^.$/)], textToHighlight: '' });
});
