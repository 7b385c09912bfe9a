// Pure functions: no address here is ever tried.
import fc from 'fast-check';
import { parseEnvFile, withValues } from '../../../lib/scan/project/env-syntax';
import { withoutAddresses } from '../../../lib/scan/seal/addresses';
import { routeTo } from '../../../lib/scan/seal/reach';
import { sliceWithoutServerFunctions, withoutServerFunctions } from '../../../lib/scan/seal/server-functions';

describe('a connection', () => {
  const servers = [{ address: '127.0.0.1', family: 'IPv4', port: 4000 }, '/own.sock'];

  it.each([
    [{ host: '127.0.0.1', port: 4000 }, true, true],
    [{ host: 'localhost', port: 4000 }, true, true],
    [{ host: 'localhost', path: '/own.sock' }, true, true],
    [{ host: '::1', port: 4000 }, false, true],
    [{ host: 'localhost', port: 4001 }, false, true],
    [{ host: 'localhost', path: '/other.sock' }, false, true],
    [{ host: 'example.com', port: 4000 }, false, false],
    [{ host: '127.0.0.1.example.com', port: 4000 }, false, false],
    [{ host: '127.0.0.999', port: 4000 }, false, false],
    [{ host: '192.0.2.1', port: 4000 }, false, false],
  ])('to %j is let through: %s, and with --allow-localhost: %s', (destination, ...expected) => {
    const routes = [false, true].map((allowsLocalhost) => routeTo(destination, { allowsLocalhost, servers }));
    expect(routes.map(Boolean)).toEqual(expected);
  });
});

describe('a variable', () => {
  it.each([
    ['A', 'postgres://me:p@ss@db.example.com:5432/shop?ssl=1', 'postgres://me:p@ss@fuzz-prop.invalid:5432/shop?ssl=1'],
    ['A', 'postgres://me:p/s@db/shop', 'postgres://me:p/s@fuzz-prop.invalid/shop'],
    [
      'A',
      'postgres:///shop?host=/run/pg',
      'postgres://localhost.fuzz-prop.invalid/shop?host=localhost.fuzz-prop.invalid',
    ],
    ['A', 'mongodb://a:1,b:2/shop', 'mongodb://fuzz-prop.invalid:1,fuzz-prop.invalid:2/shop'],
    ['A', 'redis://[::1]:6379', 'redis://localhost.fuzz-prop.invalid:6379'],
    ['A', 'https://example.com/@me', 'https://fuzz-prop.invalid/@me'],
    ['A', 'Server=tcp:db,1433;Database=shop', 'Server=tcp:fuzz-prop.invalid,1433;Database=shop'],
    ['A', 'host=db port=5432', 'host=fuzz-prop.invalid port=5432'],
    ['A', 'me:pw@tcp(db:3306)/shop', 'me:pw@tcp(fuzz-prop.invalid:3306)/shop'],
    ['A', 'kafka:9092,192.0.2.1:9092', 'fuzz-prop.invalid:9092,fuzz-prop.invalid:9092'],
    ['A', 'db.example.com', 'fuzz-prop.invalid'],
    ['PGHOST', 'db', 'fuzz-prop.invalid'],
    ['VITE_A', 'libsql://db.example.com', 'libsql://fuzz-prop.invalid'],
  ])('%s=%s loses its address', (name, value, expected) => {
    expect(withoutAddresses(name, value, false)).toBe(expected);
    expect(withoutAddresses(name, expected, false)).toBe(expected);
  });

  it.each(['My shop', '1.2.3', '12:30', 'me@example.com', 'index.js', 'file:./dev.db', 'Europe/Paris', 'a2V5==', ''])(
    'keeps %j',
    (value) => expect(withoutAddresses('A', value, false)).toBe(value),
  );

  it("keeps a browser's web address, and this machine's with --allow-localhost", () => {
    expect(withoutAddresses('VITE_API', 'https://example.com/v1', false)).toBe('https://example.com/v1');
    expect(withoutAddresses('A', 'redis://localhost:1', true)).toBe('redis://localhost:1');
    expect(withoutAddresses('A', 'redis://example.com:1', true)).toBe('redis://fuzz-prop.invalid:1');
  });

  it('still parses if it was a URL', () => {
    const urls = fc.webUrl({ withQueryParameters: true, authoritySettings: { withPort: true, withUserInfo: true } });
    const property = fc.property(urls, (url) =>
      new URL(withoutAddresses('A', url, false)).hostname.endsWith('.invalid'),
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('an env file', () => {
  const text = '\uFEFFA=My shop \n  \nB = 10 # ten\n# C=no\nexport D="a#b\\nc"\nE=\nF=\'x\ny\'\nG: colon\nwords\nH=`q`';

  it.each(['\n', '\r\n', '\r'])('with %j is read as dotenv reads it', (end) => {
    const expected = { A: 'My shop', B: '10', D: 'a#b\nc', E: '', F: 'x\ny', G: 'colon', H: 'q' };
    expect(parseEnvFile(text.replaceAll('\n', end))).toEqual(expected);
  });

  it('changes only in its values', () => {
    const change = (name: string, value: string) => (/[BD]/.test(name) ? '$&' : value);
    expect(withValues(text, change, (_, after) => after)).toBe(text.replace('10', '$$&').replace('a#b\\nc', '$$&'));
  });
});

describe("'use server'", () => {
  it.each([
    ["'use server';", '', 'reply'],
    ['', "'use server';", 'reply'],
    ['', '', 'ran'],
  ])('in a slice, of a file with %j and a body with %j, gives %j', (source, directive, expected) => {
    const code = sliceWithoutServerFunctions(`exports.save = () => { ${directive} return 'ran' };`, source);
    const exports: Record<string, () => string> = {};
    new Function('exports', 'globalThis', code)(exports, { __fuzzPropServerFunction: () => 'reply' });
    expect(exports.save()).toBe(expected);
  });

  it('at the top leaves only the names of the exports', () => {
    const result = withoutServerFunctions(`// Actions
      "use strict"; "use server"
      import { db } from './db';
      export type Row = {};
      export async function a() {}
      export const b = guarded(async () => {}), c = async () => {};
      export const { d, x: e } = db;
      export { y as f, /* old */ g };
      export default async function () {}`);
    expect([...result.matchAll(/ as (\w+)/g)].map(([, name]) => name).sort()).toEqual([...'abcd', 'default', ...'efg']);
    expect(result).not.toContain('db');
  });

  it.each(["{ 'use server'; run() }", '{\n// Saves\n"use server"\nrun() }', "{ 'use server'\n[a] = run() }"])(
    'in the body %j returns first',
    (body) => {
      const source = withoutServerFunctions(`return (() => ${body})()`);
      expect(new Function('globalThis', source)({ __fuzzPropServerFunction: () => 'reply' })).toBe('reply');
    },
  );

  it.each(["<b>{'use server'}</b>", "a = { 'use server': 1 }", "// 'use server'\nrun()", "run(); 'use server';"])(
    'is no directive in %j',
    (source) => expect(withoutServerFunctions(source)).toBe(source),
  );
});
