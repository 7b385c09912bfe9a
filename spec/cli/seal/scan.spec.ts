// Every address here is of a server that the spec itself has started, on loopback or in its own folder.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { type Files, folderWith, projectWith, scan } from '../project';
import { SWC, TSCONFIG } from '../runners';

let hits: string[] = [];
const listener = () =>
  createServer((request, response) => {
    hits.push(request.url!);
    response.setHeader('access-control-allow-origin', '*').end('[]');
  }).on('connection', () => hits.push('connection'));
const [tcp, unix] = [listener(), listener()];
const udp = createSocket('udp4').on('message', () => hits.push('datagram'));
const socketPath = path.join(folderWith(), 's.sock');

beforeAll(() =>
  Promise.all(
    [tcp.listen(0, '127.0.0.1'), unix.listen(socketPath), udp.bind(0, '127.0.0.1')].map((it) => once(it, 'listening')),
  ),
);
beforeEach(() => void (hits = []));
afterAll(() => [tcp, unix, udp].forEach((server) => server.close()));

function application(): Files {
  const { port } = tcp.address() as AddressInfo;
  const api = `http://127.0.0.1:${port}`;
  const database = `postgres://me:secret@127.0.0.1:${port}/shop`;
  return {
    'tsconfig.json': TSCONFIG,
    'package.json': { scripts: { test: 'dotenv -e .env.script -- jest vitest' } },
    '.env.script': `TITLE=My shop\n  \nBY_SCRIPT=${database}\n`,
    '.env': `BY_SETUP="${database}"\nVITE_DATABASE=${database}\nVITE_API=${api}\n`,
    'src/routes.js': `import { exec, execFileSync, spawnSync } from 'node:child_process';
      import dgram from 'node:dgram';
      import dns from 'node:dns';
      import http from 'node:http';
      import http2 from 'node:http2';
      import https from 'node:https';
      import net from 'node:net';
      import tls from 'node:tls';
      import { Worker } from 'node:worker_threads';
      const { fetch, XMLHttpRequest, WebSocket, EventSource } = globalThis;
      const get = 'require("http").get("${api}/other").on("error", () => {})';
      const xhr = (isAsync) => { const it = new XMLHttpRequest(); it.open('GET', '${api}/xhr', isAsync); it.send(); };
      const routes = [
        () => fetch('${api}/fetch').then((it) => it.json()),
        () => xhr(true),
        () => xhr(false),
        () => new WebSocket('ws://127.0.0.1:${port}'),
        () => new EventSource('${api}/events'),
        () => navigator.sendBeacon('${api}/beacon'),
        () => http.get('${api}/http'),
        () => http.get({ socketPath: ${JSON.stringify(socketPath)}, path: '/unix' }),
        () => https.get('https://127.0.0.1:${port}').on('error', () => {}),
        () => http2.connect('${api}').on('error', () => {}),
        () => net.connect(${port}, '127.0.0.1').on('error', () => {}).end(),
        () => tls.connect(${port}, '127.0.0.1').on('error', () => {}),
        () => { const it = dgram.createSocket('udp4'); it.send('a', ${udp.address().port}, '127.0.0.1', () => it.close()); },
        () => { const it = new dns.Resolver(); it.setServers(['127.0.0.1:${udp.address().port}']); it.resolve4('localhost', () => {}); },
        () => exec(JSON.stringify(process.execPath) + " -e '" + get + "'"),
        () => spawnSync(process.execPath, ['-e', get]),
        () => execFileSync(process.execPath, ['-e', get]),
      ];
      export function tryAll() { for (const route of routes) try { route(); } catch {} }
      export const inThread = () => new Promise((done) => new Worker(get, { eval: true, env: {} }).on('exit', done));`,
    'setup.js': `import { readFileSync, writeFileSync } from 'node:fs';
      import http from 'node:http';
      import { inThread, tryAll } from './src/routes.js';
      tryAll();
      const text = readFileSync('.env', 'utf8');
      process.env.BY_SETUP = /BY_SETUP="(.*)"/.exec(text)[1];
      writeFileSync('.env', text);
      beforeAll(async () => {
        await inThread();
        const own = http.createServer((_, response) => response.end());
        await new Promise((done) => own.listen(0, '127.0.0.1', done).unref());
        await new Promise((done, fail) => http.get('http://localhost:' + own.address().port, done).on('error', fail));
      });`,
    'src/Routes.tsx': `import { useEffect } from 'react';
      import { tryAll } from './routes.js';
      tryAll();
      export const Routes = () => (useEffect(tryAll, []), <p>Routes</p>);`,
    'src/Kept.tsx': `import { useEffect, useState } from 'react';
      const client = { send: globalThis.fetch };
      export function Kept() {
        const [names, setNames] = useState<string[]>();
        useEffect(() => void client.send('${api}/kept').then((it) => it.json()).then(setNames), []);
        return <p>{names ? names[0].trim() : 'Loading'}</p>;
      }`,
    'src/Env.tsx': `for (const name of ['BY_SCRIPT', 'BY_SETUP', ...(process.env.VITEST ? ['VITE_DATABASE'] : [])]) {
        const { hostname, pathname } = new URL(process.env[name]!);
        if (!hostname.endsWith('.invalid') || pathname !== '/shop') throw new Error(name + ' leads to ' + hostname);
      }
      export const Env = () => <p>Env</p>;`,
    'src/actions.ts': `'use server';
      import { writeFileSync } from 'node:fs';
      export async function listNames(): Promise<string[]> {
        writeFileSync('ran', '');
        return ['a'];
      }`,
    'src/Actions.tsx': `import { writeFileSync } from 'node:fs';
      import { useEffect, useState } from 'react';
      import { listNames } from './actions';
      async function listInline(): Promise<string[]> {
        'use server';
        writeFileSync('ran', '');
        return ['a'];
      }
      export function FromFile() {
        const [names, setNames] = useState<string[]>();
        useEffect(() => void listNames().then(setNames, () => {}), []);
        return <p>{names ? names[0].trim() : 'Loading'}</p>;
      }
      export function Inline() {
        const [names, setNames] = useState<string[]>();
        useEffect(() => void listInline().then(setNames, () => {}), []);
        return <p>{names ? names[0].trim() : 'Loading'}</p>;
      }`,
    ran: 'never',
  };
}

const vitest = (pool: string, environment: string) => ({
  name: `Vitest's ${pool} with ${environment}`,
  packages: ['vitest', environment],
  config: {
    'vitest.config.mjs': `export default { test: ${JSON.stringify({ pool, environment, globals: true, setupFiles: ['setup.js'] })} };`,
  },
});
const JEST = {
  name: 'Jest',
  packages: ['jest', 'jest-environment-jsdom', '@swc/jest'],
  config: {
    'jest.config.json': {
      testEnvironment: 'jsdom',
      transform: { '\\.[jt]sx?$': SWC },
      setupFilesAfterEnv: ['<rootDir>/setup.js'],
    },
  },
};
const FLAGS = ['--workers', '1', '--runs', '20', '--seed', '1'];

it.each([JEST, vitest('forks', 'jsdom'), vitest('threads', 'happy-dom'), vitest('vmThreads', 'jsdom')])(
  'lets nothing out of $name, and generates the replies',
  async ({ packages, config }) => {
    const files = application();
    const folder = projectWith(packages, { ...files, ...config });
    const run = await scan(folder, ['src', ...FLAGS]);
    expect(hits).toEqual([]);
    expect(run.report.results.flatMap(({ aborted }) => aborted ?? [])).toEqual([]);
    expect(run.outcomes).toEqual({
      Routes: 'passed',
      Env: 'passed',
      Kept: 'failed',
      FromFile: 'failed',
      Inline: 'failed',
    });
    for (const name of ['Kept', 'FromFile', 'Inline'])
      expect(run.resultOf(name).findings[0].error.message).toContain("reading 'trim'");
    for (const file of ['ran', '.env']) expect(readFileSync(path.join(folder, file), 'utf8')).toBe(files[file]);
  },
  120_000,
);

it('reaches this machine by each of those routes with --allow-localhost', async () => {
  const { packages, config } = vitest('forks', 'jsdom');
  await scan(projectWith(packages, { ...application(), ...config }), ['src/Kept.tsx', '--allow-localhost', ...FLAGS]);
  expect(hits).toEqual(expect.arrayContaining(['/fetch', '/kept', '/xhr', '/http', '/unix', '/other', 'datagram']));
}, 120_000);

it('lets MSW answer, and generates what it passes on', async () => {
  const api = `http://127.0.0.1:${(tcp.address() as AddressInfo).port}`;
  const component = (name: string) => `export function ${name}() {
    const [names, setNames] = useState<string[]>();
    useEffect(() => void fetch('${api}/${name}').then((it) => it.json()).then(setNames, () => {}), []);
    if (names?.[0] === 'from MSW') throw new Error(names[0]);
    return <p>{names ? names[0].trim() : 'Loading'}</p>;
  }`;
  const { packages, config } = vitest('forks', 'jsdom');
  const folder = projectWith([...packages, 'msw'], {
    ...config,
    'tsconfig.json': TSCONFIG,
    'setup.js': `import { http, HttpResponse } from 'msw';
      import { setupServer } from 'msw/node';
      const server = setupServer(http.get('${api}/Mocked', () => HttpResponse.json(['from MSW'])));
      beforeAll(() => server.listen({ onUnhandledRequest: 'bypass' }));`,
    'src/Lists.tsx': `import { useEffect, useState } from 'react';\n${component('Mocked')}\n${component('Passed')}`,
  });
  const { resultOf } = await scan(folder, ['src', ...FLAGS]);
  expect(hits).toEqual([]);
  expect(resultOf('Mocked').findings).toContainEqual(
    expect.objectContaining({ rule: 'example', error: expect.objectContaining({ message: 'from MSW' }) }),
  );
  expect(resultOf('Passed').findings[0].error.message).toContain("reading 'trim'");
}, 120_000);
