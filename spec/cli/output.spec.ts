import { showDiscovery, showProgress } from '../../lib/report/terminal/progress';
import { formatSummary as format } from '../../lib/report/terminal/summary';
import { terminalOf } from '../../lib/report/terminal/terminal';
import type { JsonResult } from '../../lib/report/json';
import { blockedBy, finding, result } from './results';

const plain = (_: string, text: string) => text;
const formatSummary = (results: JsonResult[], paint: typeof plain) => format({ version: 1, results }, paint);

it('shows in a pipe that it is looking for components, with a line every few seconds', () => {
  let [text, time] = ['', 0];
  const show = showDiscovery(terminalOf({ write: (chunk: string) => (text += chunk) } as never, {}), () => time);
  for (let done = 0; done <= 7; done++, time += 2000) show(done, 7);
  expect(text).toBe('Looking for components in 7 files.\nRead 3 of 7 files.\nRead 6 of 7 files.\n');
});

function progressOn(isTTY: boolean, env: Record<string, string>): string {
  let text = '';
  const progress = showProgress(
    terminalOf({ isTTY, columns: 50, write: (chunk: string) => (text += chunk) } as never, env),
    2,
  );
  progress.add(result('A'));
  progress.add(result('B'.repeat(60), { file: 'b.tsx', findings: [finding()] }));
  progress.end();
  return text;
}

describe('progress', () => {
  it('draws one line again on a terminal, within its width, and clears it', () => {
    const [, first, crash, second, last] = progressOn(true, {}).split('\r\u001B[2K');
    expect([first, second.length, last]).toEqual([`${'█'.repeat(10)}${'░'.repeat(10)} 1/2, 0 crashed  A`, 49, '']);
    expect(crash).toContain('    <List items={[]} />\n    TypeError: No first item\n');
  });

  it('is a line for each component in CI, and honours NO_COLOR', () => {
    const lines = `[1/2] passed       A (src/A.tsx)\n[2/2] crashed      ${'B'.repeat(60)} (b.tsx)\n    <List items={[]} />\n    TypeError: No first item\n`;
    expect(progressOn(true, { CI: 'true', NO_COLOR: '1' })).toBe(lines);
    expect(progressOn(false, {})).toBe(lines);
    expect(progressOn(true, { CI: 'true' })).toContain('\u001B[31mcrashed');
  });
});

describe('the summary', () => {
  it('lists the most ordinary crashes first, and gives warnings one line', () => {
    const summary = formatSummary(
      [
        result('A', {
          findings: [
            finding({
              jsx: '<A n={Infinity} />',
              input: 'extreme',
              location: { file: 'src/sum.ts', line: 1, column: 5 },
            }),
          ],
        }),
        result('List', { findings: [finding(), finding({ jsx: '<List />', input: 'invalid', severity: 'warning' })] }),
      ],
      plain,
    );
    expect(summary).toBe(`Crashes on ordinary props

1) <List items={[]} />
   TypeError: No first item
   on mount, at List (src/List.tsx:2:9)

Crashes on extreme values

2) <A n={Infinity} />
   TypeError: No first item
   on mount, at src/sum.ts:1:5, from src/A.tsx

Warnings: 1 on wrong types. --html and --json list them.
2 components: 0 passed, 2 crashed, 0 need set-up
`);
  });

  it('gives each excused cause a line under its rule, the likeliest bugs first', () => {
    const excused = (line: number, rule?: string, reason?: string, more = {}) =>
      finding({ severity: 'warning', rule, reason, location: { file: 'a.tsx', line, column: 1 }, ...more });
    const findings = [
      excused(1, 'guess', 'it is untyped'),
      excused(2, 'rare-data', 'it is rare'),
      excused(3, 'refusal', 'it is meant', { latent: 'only data holds it' }),
      excused(4, 'wrong-type', undefined, { input: 'invalid' }),
      excused(5, undefined, undefined, { input: 'extreme' }),
      excused(6, 'known', 'the baseline lists it', { known: true }),
    ];
    expect(formatSummary([result('A', { findings }), result('B', { findings })], plain)).toContain(`own throw

Excused because it is meant [refusal]
- <List items={[]} /> (a.tsx:3): No first item

In doubt: crashes on valid input that fail nothing

Excused because it is rare [rare-data]
- <List items={[]} /> (a.tsx:2): No first item

Excused because it is untyped [guess]
- <List items={[]} /> (a.tsx:1): No first item

Excused because it only warned, on extreme input
- <List items={[]} /> (a.tsx:5): No first item

Warnings: 4 listed above, 1 on wrong types.`);
  });

  it('gives the rule and the reason of a failure, and what a component lacks', () => {
    const always = finding({ rule: 'every-render', reason: 'no valid sample rendered' });
    const lacking = finding({ rule: 'missing-value', reason: 'no type describes `rows`' });
    const crashed = formatSummary([result('List', { findings: [always] })], plain);
    expect(crashed).toContain('(src/List.tsx:2:9) [every-render]\n   Why: no valid sample rendered.');
    expect(crashed).not.toContain('wrapper');
    const blocked = result('List', { status: 'needs-setup', findings: [lacking] });
    expect(formatSummary([blocked], plain)).toContain('  Why: no type describes `rows`.');
  });

  it('gives the steps, and marks a prop whose absence matters', () => {
    const steps = [{ event: 'keydown', target: 'input', value: 'Enter' }];
    const crash = finding({ phase: 'event', steps, dependsOn: ['items', 'label'] });
    expect(formatSummary([result('List', { findings: [crash] })], plain)).toContain(`1) <List items={[]} />
   then keydown of "Enter" on input
   TypeError: No first item
   on an event, at List (src/List.tsx:2:9)
   Depends on: items, label (absent).
`);
  });

  it('makes one entry of fifty components that lack one provider, whatever each takes from it', () => {
    const themed = Array.from({ length: 50 }, (_, index) =>
      blockedBy(`C${index}`, `Cannot destructure property 'p${index}' of 'useTheme(...)' as it is null.`),
    );
    const summary = formatSummary([blockedBy('Nav', 'useNavigate needs a Router'), ...themed], plain);
    expect(summary.match(/^- \d+ components?/gm)).toEqual(['- 50 components', '- 1 component']);
    expect(summary).toContain('and 42 more');
  });

  it('counts shallow passes apart, with the remedy for each kind', () => {
    const results = [
      result('A'),
      result('B', { shallow: 'waiting' }),
      result('C', { shallow: 'closed', notes: [{ code: 'shallow', message: 'For a test.' }] }),
    ];
    const summary = formatSummary(results, plain);
    expect(summary).toMatch(/1 component only waited for a reply\n +B \(src\/B.tsx\)\n +Give the request/);
    expect(summary).toMatch(/1 component showed only what opens it\n +C \(src\/C.tsx\)\n +Give the props that open it/);
    expect(summary).not.toContain('For a test.');
    expect(summary).toContain('3 components: 1 passed, 2 shallow, 0 crashed');
  });

  it('shows what was supplied beside a crash, and why a finding is latent', () => {
    const setup = [{ jsx: '<Theme value="dark">', from: 'src/App.tsx:4' }];
    const latent = finding({ jsx: '<List />', severity: 'warning', latent: 'Every caller passes items.' });
    const summary = formatSummary([result('List', { setup, findings: [finding(), latent] })], plain);
    expect(summary).toContain('1) <List items={[]} />\n   inside <Theme value="dark">, from src/App.tsx:4\n');
    expect(summary).toContain('- <List /> (src/List.tsx:2)\n  Every caller passes items.');
    expect(summary).not.toContain('Warnings');
  });

  it('gives the wrapper to paste as the remedy of its group, once', () => {
    const notes = [{ code: 'provider-missing', message: 'Paste this:\n<Cart>{children}</Cart>' }];
    const results = ['A', 'B'].map((name) => ({ ...blockedBy(name, 'No cart'), notes }));
    expect(formatSummary(results, plain).split('  Paste this:\n  <Cart>{children}</Cart>')).toHaveLength(2);
  });

  it('gives the data that a crash needs under its JSX', () => {
    const crash = finding({ dataLines: ['useOrders() → []'], dependsOn: [] });
    const summary = formatSummary([result('List', { findings: [crash] })], plain);
    expect(summary).toContain('1) <List items={[]} />\n   with useOrders() → []\n   TypeError');
    expect(summary).not.toContain('can be anything');
  });

  it('gives the line of a set-up error, and its advice once for all groups', () => {
    const summary = formatSummary([blockedBy('A', 'No seat'), blockedBy('B', 'No row')], plain);
    expect(summary).toContain('Error: No seat\n  at src/List.tsx:2:9\n');
    expect(summary.match(/If that line needs/g)).toHaveLength(1);
  });

  it('makes one crash of a line that a child and its parent both reach', () => {
    const panel = result('Panel', { findings: [finding({ jsx: '<Panel />' })] });
    const summary = formatSummary([panel, result('List', { findings: [finding()] })], plain);
    expect(summary.match(/^\d\) .*/gm)).toEqual(['1) <List items={[]} />']);
    expect(summary).toContain('Also reached from Panel (src/Panel.tsx).');
    expect(summary).toContain('2 components: 0 passed, 1 crashed (reached from 1 more)');
  });

  it('elides the members of a wide object that the crash does not need', () => {
    const rest = Array.from({ length: 20 }, (_, index) => `field${index}: "}, {"`).join(', ');
    const jsx = `<List user={{ ${rest}, home: { ${rest}, city: null } }} size={{ w: 1, h: 2 }} />`;
    const crash = finding({ jsx, needs: [{ path: ['user', 'home', 'city'], values: ['null'] }] });
    expect(formatSummary([result('List', { findings: [crash] })], plain)).toContain(
      '1) <List user={{ home: { city: null, … }, … }} size={{ w: 1, h: 2 }} />\n',
    );
  });

  it("lets no component's text steer the terminal", () => {
    const text = 'a\u001B[2J\r\u202Eb';
    const error = { name: text, message: text, stack: '' };
    const crashed = result(text, { findings: [finding({ jsx: text, error })], notes: [{ code: 'x', message: text }] });
    const summary = formatSummary([crashed, blockedBy(text, text)], plain);
    expect(summary).toContain(String.raw`a\u001b[2J\u000d\u202eb`);
    expect(summary).not.toMatch(/[^\n -~]/);
  });
});
