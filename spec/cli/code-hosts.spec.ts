import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { runIn } from './in-process';
import { folderWith } from './project';
import { blockedBy, finding, result } from './results';

const TEXT = '100% [a](b) {0}\n::warning::x\r##[error]y';
const FILE = 'src/[id], a:b/List.tsx';
const results = [
  result('List', {
    file: FILE,
    findings: [
      finding({
        error: { name: 'Error', message: TEXT, stack: '' },
        jsx: TEXT,
        location: { file: FILE, line: 2, column: 9 },
      }),
    ],
  }),
  result('Chart', {
    line: 7,
    findings: [finding({ location: { file: 'node_modules/kit/index.js', line: 1, column: 1 } })],
  }),
  result('Rare', { findings: [finding({ severity: 'warning', latent: 'every caller passes items' })] }),
  result('Old', { findings: [finding({ severity: 'warning', known: true })] }),
  blockedBy('Card', 'No theme'),
];

function run(flags: string, env = {}) {
  const top = folderWith({ '.git/HEAD': '', 'web/report.json': { version: 1, results } });
  return runIn(path.join(top, 'web'), `--merge report.json ${flags}`.trim(), env);
}

it('annotates each failure at its line under GitHub Actions, and lets no text start a command', async () => {
  const { out } = await run('', { GITHUB_ACTIONS: 'true' });
  const commands = out.split(/[\r\n]/).filter((line) => line.trim().startsWith('::') || line.includes('##['));
  expect(commands.map((line) => line.split('::')[1])).toEqual([
    'error file=web/src/Chart.tsx,line=7,title=fuzz-prop%3A Chart crashes',
    'error file=web/src/[id]%2C a%3Ab/List.tsx,line=2,col=9,title=fuzz-prop%3A List crashes',
    'error file=web/src/Card.tsx,line=1,title=fuzz-prop%3A Card needs set-up',
  ]);
  expect(commands[1]).toContain('::Error: 100%25 [a](b) {0}%0A');
  expect((await run('')).out).not.toContain('::error');
});

it("writes a log that SARIF 2.1.0's schema accepts, with text as text", async () => {
  const { folder } = await run('--sarif out.sarif');
  const log = JSON.parse(fs.readFileSync(path.join(folder, 'out.sarif'), 'utf8'));
  // The schema is in draft 4, which the package's own Ajv still reads.
  const load = createRequire(require.resolve('@microsoft/jest-sarif/package.json'));
  const ajv = new (load('ajv'))({ schemaId: 'auto' }).addMetaSchema(load('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(load('./lib/schemas/sarif-2.1.0-rtm.5.json'));
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, version: '2' })).toBe(false);

  const found = log.runs[0].results;
  expect(found.map(({ ruleId }: { ruleId: string }) => ruleId)).toEqual(['crash', 'crash', 'needs-setup', 'latent']);
  expect(found[1].message.text).toContain(String.raw`100% \[a\](b) {{0}}`);
  expect(found[1].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'web/src/%5Bid%5D%2C%20a%3Ab/List.tsx' },
    region: { startLine: 2, startColumn: 9 },
  });
});
