import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { readHar } from '../../lib/scan/har';
import { folderWith, projectWith, scan } from './project';
import { TSCONFIG } from './runners';

const SECRET = 'Zq7secret';
const entry = (url: string, content: object, status = 200) => ({
  request: {
    method: 'GET',
    url,
    headers: [
      { name: 'Authorization', value: `Bearer ${SECRET}Bearer` },
      { name: 'Cookie', value: `sid=${SECRET}Header; theme=dark` },
    ],
    cookies: [{ name: 'sid', value: `${SECRET}Cookie` }],
  },
  response: { status, headers: [{ name: 'Set-Cookie', value: `next=${SECRET}Set; Path=/dashboard` }], content },
});
const json = (body: unknown) => ({ text: JSON.stringify(body) });
const harOf = (...entries: unknown[]) => ({ log: { entries } });

function read(content: object | string | Buffer) {
  const folder = folderWith();
  const isBytes = typeof content === 'string' || Buffer.isBuffer(content);
  writeFileSync(path.join(folder, 'a.har'), isBytes ? content : JSON.stringify(content));
  return readHar('a.har', folder);
}

it('keeps the successful JSON bodies, however they are stored', () => {
  const har = harOf(
    entry('https://shop.test/plain', json({ name: 'Zoë' })),
    entry('https://shop.test/plain?again', json({ name: 'Zoë' })),
    entry('https://shop.test/coded', { text: Buffer.from('["Zoë"]').toString('base64'), encoding: 'base64' }),
    entry('https://shop.test/page', { text: '<html>' }),
    entry('https://shop.test/cut', { text: '{"a":' }),
    entry('https://shop.test/none', {}),
    entry('https://shop.test/refused', json({ message: 'No' }), 403),
    null,
    { request: 1, response: 'x' },
  );
  const expected = [
    { method: 'GET', path: ['plain'], body: { name: 'Zoë' }, from: 'a.har', trust: 'real' },
    { method: 'GET', path: ['coded'], body: ['Zoë'], from: 'a.har', trust: 'real' },
  ];
  const marked = `\uFEFF${JSON.stringify(har)}`;
  for (const content of [har, marked, Buffer.from(marked, 'utf16le')]) expect(read(content)).toEqual(expected);
});

it('keeps the odd item of a long list', () => {
  const rows = Array.from({ length: 500 }, (_, id) => ({ id, owner: id === 400 ? null : 'Ada' }));
  const body = read(harOf(entry('/rows', json(rows))))[0].body as object[];
  expect(body).toHaveLength(12);
  expect(body.slice(0, 3)).toEqual([rows[0], rows[400], rows[1]]);
});

const URL_WITH_SECRETS = `https://me:${SECRET}Password@shop.test/api/me;jsessionid=${SECRET}Path?token=${SECRET}Query`;
const ECHOES = ['Bearer', 'Header', 'Cookie', 'Set', 'Password', 'Query'].map((it) => SECRET + it);

it('keeps no credential, even where a body repeats it', () => {
  const body = { home: '/dashboard', echoes: ECHOES, link: `https://shop.test/${SECRET}Cookie/a?t=${SECRET}Query` };
  const replies = read(harOf(entry(URL_WITH_SECRETS, json(body))));
  expect(replies).toMatchObject([{ path: ['api', 'me'], body: { home: '/dashboard' } }]);
  expect(JSON.stringify(replies)).not.toContain(SECRET);
});

it.each([
  ['', 'is empty. Save one'],
  [`{\n"log": {"cookie": "${SECRET}" x`, 'is not valid JSON at line 2. It may have been cut short'],
  [`${SECRET}`, 'is not valid JSON. It may'],
  ['null', 'is no HAR file'],
  [{ log: { entries: {} } }, 'is no HAR file'],
  [harOf(entry('/a', {})), 'holds no successful reply with a JSON body. Save one'],
  [gzipSync('{}'), 'is compressed. Unpack it'],
])('refuses a bad file (%#)', (content, problem) => {
  expect(() => read(content)).toThrow(`--har: a.har ${problem}`);
  expect(() => read(content)).not.toThrow(SECRET);
});

it('refuses a missing file and a folder', () => {
  expect(() => readHar('b.har', folderWith())).toThrow('--har: b.har does not exist.');
  expect(() => readHar('.', folderWith())).toThrow('--har: . is not a file.');
});

it('fails a scan on a recorded reply, and writes no credential', async () => {
  const folder = projectWith(['vitest', 'happy-dom'], {
    'tsconfig.json': TSCONFIG,
    'vitest.config.mjs': "export default { test: { environment: 'happy-dom' } };",
    'other.har': harOf(entry('/api/teams', json([]))),
    'me.har': harOf(entry(URL_WITH_SECRETS, json({ echoes: ECHOES, teams: [{ name: 'Ops' }, { name: null }] }))),
    'src/Me.jsx': `import { useEffect, useState } from 'react';
      export function Me() {
        const [me, setMe] = useState();
        useEffect(() => void fetch('/api/me').then((it) => it.json()).then(setMe, () => {}), []);
        if (me?.echoes?.length === 6 && me.teams?.some((it) => it?.name === null)) throw new Error(me.echoes.join());
        return <p>{me ? 'Ready' : 'Loading'}</p>;
      }`,
  });
  const flags = ['--har', 'me.har', '--har', 'other.har', '--html', 'report.html', '--workers', '1', '--runs', '15'];
  const { resultOf, stdout, stderr, report } = await scan(folder, ['src', ...flags]);
  expect(resultOf('Me').findings[0]).toMatchObject({
    severity: 'error',
    reason: 'it happens on the reply from me.har, unchanged',
  });
  expect(stdout).toContain('--har=me.har --har=other.har');
  const cache = path.join(folder, 'node_modules/.cache');
  const cached = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((it) => it.isFile());
  expect(cached.length).toBeGreaterThan(0);
  const files = [path.join(folder, 'report.html'), ...cached.map((it) => path.join(it.parentPath, it.name))];
  const written = [stdout, stderr, JSON.stringify(report), ...files.map((it) => readFileSync(it, 'utf8'))];
  expect(written.filter((text) => text.includes(SECRET))).toEqual([]);
});
