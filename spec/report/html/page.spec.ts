import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { toHtml } from '../../../lib/report/html/page';
import type { JsonResult } from '../../../lib/report/json';
import { folderWith } from '../../cli/project';
import { blockedBy, finding, result } from '../../cli/results';

const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
  (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)),
);
const executablePath = process.env.CHROMIUM_PATH ?? onPath.find((file) => existsSync(file));
// A contributor may lack the browser. CI must not.
const inChromium = executablePath || process.env.CI ? describe : describe.skip;

const RESULTS = [
  result('Fine', {
    coverage: [
      {
        prop: 'size',
        runs: 40,
        members: [
          { type: '"small"', runs: 40 },
          { type: '"large"', runs: 0 },
        ],
      },
    ],
  }),
  result('Rare', {
    findings: [
      finding({ jsx: '<Rare />', input: 'extreme', error: { name: 'RangeError', message: 'Too far', stack: '' } }),
    ],
  }),
  result('List', {
    findings: [finding({ excerpt: { firstLine: 1, lines: ['function List() {', '  items[0].name', '}'] } })],
  }),
  result('Picky', { findings: [finding({ jsx: '<Picky />', input: 'invalid', severity: 'warning' })] }),
  blockedBy('Card', 'No theme'),
  blockedBy('Badge', 'No theme'),
];

inChromium('the HTML report, in the Chromium on PATH or at CHROMIUM_PATH', () => {
  let browser: Browser;
  beforeAll(async () => {
    if (!executablePath) throw new Error('Install Chromium, or set CHROMIUM_PATH.');
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterAll(() => browser?.close());

  async function open(results: JsonResult[]): Promise<{ page: Page; troubles: string[] }> {
    const url = pathToFileURL(path.join(folderWith({ 'a.html': toHtml({ version: 1, results }) }), 'a.html')).href;
    const page = await browser.newPage({ offline: true, permissions: ['clipboard-read', 'clipboard-write'] });
    const troubles: string[] = [];
    page.on('request', (request) => void (request.url() !== url && troubles.push(request.url())));
    page.on('console', (message) => troubles.push(message.text()));
    page.on('pageerror', (error) => troubles.push(error.message));
    await page.goto(url);
    return { page, troubles };
  }
  const shown = (page: Page) => page.locator('.component:visible > summary b').allTextContents();

  it('lists components by severity, with one entry for a shared cause, and needs nothing else', async () => {
    const { page, troubles } = await open(RESULTS);
    expect(await shown(page)).toEqual(['List', 'Rare', 'Card', 'Badge', 'Picky', 'Fine']);
    expect(await page.locator('.group').count()).toBe(1);
    expect(await page.locator('mark').allInnerTexts()).toEqual(['items={[]}', '  items[0].name\n']);
    await page.getByText('Fine', { exact: true }).click();
    expect(await page.locator('#passed tbody tr').innerText()).toMatch(/size\s+40\s+"small" 40\s+"large" not tried/);
    expect(troubles).toEqual([]);
  });

  it('filters by text and by severity', async () => {
    const { page } = await open(RESULTS);
    await page.getByRole('searchbox').fill('too FAR');
    expect(await shown(page)).toEqual(['Rare']);
    await page.getByLabel('Crashed').uncheck();
    expect(await page.locator('main').innerText()).toBe('No component matches.');
    await page.getByRole('searchbox').fill('');
    expect(await shown(page)).toEqual(['Card', 'Badge', 'Picky', 'Fine']);
  });

  it('copies a whole regression test', async () => {
    const { page } = await open(RESULTS);
    await page.getByRole('button', { name: 'Copy the test' }).first().click();
    await page.getByText('Copied').waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe(
      'import { fuzzProp } from "fuzz-prop";\nimport { List } from "./List";\n\nfuzzProp(List, { examples: [{ items: [] }] });',
    );
  });

  it('keeps all text from components as text', async () => {
    const text = `"'></pre></script><!--<img src=x onerror="console.log(1)">&amp;`;
    const error = { name: text, message: text, stack: text };
    const marked = finding({
      jsx: text,
      updateJsx: text,
      regression: text,
      error,
      steps: [{ event: text, target: text, value: text }],
      location: { name: text, file: text, line: 1, column: 1 },
      excerpt: { firstLine: 1, lines: [text] },
    });
    const { page, troubles } = await open([
      result(text, {
        findings: [marked],
        notes: [{ code: text, message: text }],
        coverage: [{ prop: text, runs: 1, members: [{ type: text, runs: 1 }] }],
      }),
      result(text, { status: 'needs-setup', aborted: { reason: 'error', error } }),
    ]);
    expect(await page.locator('.jsx').allTextContents()).toEqual([text, text]);
    expect(await shown(page)).toEqual([text, text]);
    expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 1]);
    expect(troubles).toEqual([]);
  });
});
