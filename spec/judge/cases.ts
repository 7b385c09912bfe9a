import type { Files } from '../cli/project';

/** `X` stands for the component's name. `verdict` is its status, then the severity of its first finding, which `rule` gave. */
export type Case = [title: string, verdict: string, rule: string, code: string];

const [FAILS, WARNS, SETUP] = ['failed error', 'passed warning', 'needs-setup error'];

const reads = (type: string, shown: string): string =>
  `export function X() { const { data } = useQuery({ queryKey: ['X'], queryFn: () => get<${type}>() }); return <p>Reply {data && ${shown}}</p>; }`;

const provided = (type: string, value: string, body: string): string =>
  `const XContext = createContext<${type}>(${value}); export function X() { const state = useContext(XContext); ${body} }`;

const calledWith = (attributes: string): string =>
  `function XPage() { const data = useData(); return <X ${attributes} />; }`;

const chooses = (type: string, rest: string): string =>
  `export function X({ kind }: { kind: ${type} }) { switch (kind) { case 'a': return <p>a</p>; ${rest} }`;

const under = (parent: string): string =>
  `const XContext = createContext<{ wide: boolean; user: { name: string } | null }>({ wide: true, user: { name: 'a' } });
  const useX = () => useContext(XContext); export function X() { const { user } = useX(); return <p>{user!.name}</p>; }
  const XPage = () => <hr />; function XParent() { ${parent} } const XApp = () => <XParent />;`;

/** It asks for a reply only once it has a shop, and its parent checks the shops too. */
const inShop = (shown: string): string =>
  `const XContext = createContext<{ shops: { isPaid: boolean }[] }>({ shops: [] }); const useX = () => useContext(XContext);
  export function X() { const { shops } = useX(); const { data } = useQuery({ queryKey: ['X'], queryFn: () => get<{ owner: { name: string } | null }>() });
  return <p>Shop {shops.length > 0 && data && ${shown}}</p>; }
  function XParent() { const { shops } = useX(); return shops.every((shop) => shop.isPaid) ? <X /> : null; } const XApp = () => <XParent />;`;

const UNTYPED = '/* JavaScript */';

const withPropTypes = (props: string, shown: string, declared: string): string =>
  `${UNTYPED} import T from 'prop-types'; export function X(${props}) { return <p>Of {${shown}}</p>; } X.propTypes = { ${declared} };`;

const looksUp = (id: string): string =>
  `export function X({ isWide }: { isWide?: boolean }) { return <p>Of {isWide && document.getElementById('${id}')!.title}</p>; }`;

const stores = (written: string): string =>
  `export function X() { const [names] = useState<string[]>(() => JSON.parse(localStorage.getItem('names') ?? '["a"]'));
  useEffect(() => localStorage.setItem('names', ${written}), [names]); return <p>Names {names.length}</p>; }`;

const CHOICES =
  "export function X({ children }: { children?: import('react').ReactNode }) { return <Choices>{children}</Choices>; }";

const TAGGED =
  "export function X(props: { kind: 'text'; size: number } | { kind: 'file'; size: number }) { return <p>Of {props.kind === 'file' && props.size === 0 && 'x'.repeat(-1)}</p>; }";

const FIRST = 'export function X({ items }: { items: string[] }) { return <p>{items[0].length}</p>; }';

// prettier-ignore
export const CASES: Case[] = [
  ['an empty list', FAILS, 'edge', FIRST],
  ['an empty list that no caller passes', WARNS, 'ruled-out', FIRST + calledWith("items={['a']}")],
  ['an empty list from data', FAILS, 'edge', FIRST + calledWith('items={data.names}')],
  ['a gap in a list that only PropTypes allows, computed far from its caller', WARNS, 'loose-item', withPropTypes('{ items }', 'items.map((it) => it.length)', 'items: T.arrayOf(T.string).isRequired') + calledWith('items={firstOf(data.names)}')],
  ['such a gap that a caller computes', FAILS, 'edge', withPropTypes('{ items }', 'items.map((it) => it.length)', 'items: T.arrayOf(T.string).isRequired') + calledWith('items={[data.names.find(Boolean)]}')],
  ['such a gap that a caller writes', FAILS, 'edge', withPropTypes('{ items }', 'items.map((it) => it.length)', 'items: T.arrayOf(T.string).isRequired') + "function XPage() { return <X items={['a', null]} />; }"],
  ['a prop that PropTypes forgot', WARNS, 'guess', withPropTypes('{ a, rows }', 'a}{rows[0].name', 'a: T.string')],
  ['a declared prop beside a forgotten one', FAILS, 'edge', withPropTypes('{ a, row }', 'row.name}{a.length', 'a: T.string')],
  ['an element that another file renders', WARNS, 'element-elsewhere', looksUp('side-bar')],
  ['an element that nothing renders', FAILS, 'edge', looksUp('side-bars')],
  ['an element that it renders itself, but not always', FAILS, 'edge', looksUp('own-bar') + 'const XBar = () => <nav id="own-bar" />;'],
  ['a value that the provider takes from its required props', FAILS, 'edge', "const XContext = createContext<{ format: () => string } | null>(null); export function XProvider({ format, children }: { format: () => string; children: any }) { return <XContext.Provider value={{ format }}>{children}</XContext.Provider>; } export function X({ names }: { names: string[] }) { return <p>{useContext(XContext)!.format()}{names[0].length}</p>; }"],
  ["text among the children of a package's list", WARNS, 'trusted-data', CHOICES + "function XPage() { return <X>{useData().names.map((it) => <option value={it} />)}</X>; }"],
  ['such text that a caller writes', FAILS, 'edge', CHOICES + 'function XPage() { return <X>a</X>; }'],
  ["one member's tag, which no caller passes", WARNS, 'ruled-out', TAGGED + calledWith('kind="text" size={data.total}')],
  ["one member's tag, which a caller passes", FAILS, 'edge', TAGGED + calledWith('kind="file" size={data.total}')],
  ['a value for a prop that its member of a union forbids', WARNS, 'wrong-type', "export function X({ to, act }: { to?: string } & ({ act?: undefined } | { act: () => void })) { return <p>Of {to}{act?.()}</p>; }"],
  ['a wrong type', WARNS, 'wrong-type', 'export function X({ user }: { user: { name: string } }) { return <p>{user.name}</p>; }'],
  ['a null that the type allows', FAILS, 'edge', 'export function X({ user }: { user: { name: string } | null }) { return <p>{user!.name}</p>; }'],
  ['an infinite number', WARNS, 'extreme', "export function X({ size }: { size: number }) { return <p>{Math.abs(size) === Infinity ? 'x'.repeat(-1) : 'x'}</p>; }"],
  ['a zero', FAILS, 'edge', "export function X({ size }: { size: number }) { return <p>{size === 0 ? 'x'.repeat(-1) : 'x'}</p>; }"],
  ['a value typed any', WARNS, 'guess', 'export function X({ value }: { value: any }) { return <p>Of {value.length}</p>; }'],
  ['an empty list beside a value typed any', FAILS, 'edge', 'export function X({ items }: { items: string[]; value: any }) { return <p>{items[0].length}</p>; }'],

  ['a negative count', WARNS, 'trusted-data', "export function X({ count }: { count: number }) { return <p>Stars {count < 0 ? '*'.repeat(count) : ''}</p>; }" + calledWith('count={data.total}')],
  ['a negative count that a caller computes', FAILS, 'edge', "export function X({ count }: { count: number }) { return <p>Stars {count < 0 ? '*'.repeat(count) : ''}</p>; }" + calledWith('count={5 - data.total}')],
  ['a malformed date', WARNS, 'trusted-data', 'export function X({ since }: { since: string }) { return <p>{new Date(since).toISOString()}</p>; }' + calledWith('since={data.title}')],
  ['a name of one word', FAILS, 'edge', "export function X({ date }: { date: string }) { return <p>{date.split(' ')[1].length}</p>; }" + calledWith('date={data.title}')],
  ['an empty id', FAILS, 'edge', 'export function X({ userId }: { userId: string }) { return <p>{userId[0].toUpperCase()}</p>; }' + calledWith('userId={data.title}')],

  ['a null in a reply', FAILS, 'edge', reads('{ owner: { name: string } | null }', 'data.owner!.name')],
  ['a negative count in a reply', WARNS, 'rare-data', reads('{ stars: number }', "'*'.repeat(Math.min(5, data.stars))")],
  ['a zero in a reply', FAILS, 'edge', reads('{ stars: number }', "(data.stars === 0 ? '*'.repeat(-1) : '')")],
  ['a malformed currency and locale in a reply', WARNS, 'rare-data', reads('{ locale: string; currency: string }', "(1).toLocaleString(data.locale, { style: 'currency', currency: data.currency })")],
  ['empty text in a reply, in a field named like a format', FAILS, 'edge', reads('{ currency: string }', 'data.currency.match(/./)!.length')],
  ['empty text in a reply, which a package refuses', FAILS, 'edge', reads('{ label: string }', 'check(data.label)')],
  ['two items of a reply with one id', WARNS, 'rare-data', reads('{ id: string }[]', "(new Set(data.map((it) => it.id)).size < data.length ? 'x'.repeat(-1) : data.length)")],
  ['two items of a reply with one name', FAILS, 'edge', reads('{ id: string; name: string }[]', "(new Set(data.map((it) => it.name)).size < data.length ? 'x'.repeat(-1) : data.length)")],
  ['stray text in storage, where it writes only JSON', WARNS, 'stray-storage', stores('JSON.stringify(names)')],
  ['stray text in storage, where it writes other text too', FAILS, 'edge', stores('names.join()')],
  ['an empty list in storage, where it writes only JSON', FAILS, 'edge', stores('JSON.stringify(names)').replace('names.length', 'names[0].length')],
  ['a key of several parts in a reply', WARNS, 'rare-data', reads('{ worker: string }', "data.worker.split(':')[2].length")],
  ['a file name with no ending in a reply', FAILS, 'edge', reads('{ upload: string }', "data.upload.split('.')[1].length")],
  ['an id that the reply lacks', WARNS, 'data-at-odds', "export function X({ wanted }: { wanted: string }) { const { data } = useQuery({ queryKey: ['X'], queryFn: () => get<{ code: string }[]>() }); return <p>Order {data && data.find(({ code }) => code === wanted)!.code}</p>; }"],
  ['an empty reply beside an id', FAILS, 'edge', "export function X({ orderId }: { orderId: string }) { const { data } = useQuery({ queryKey: ['X'], queryFn: () => get<{ id: string }[]>() }); return <p title={orderId}>Order {data && data[0].id}</p>; }"],
  ['a failed request that is passed on', WARNS, 'failure-passed-on', "export function X() { const { error } = useQuery({ queryKey: ['X'], queryFn: () => get<string>() }); if (error) throw error; return <p>Fine</p>; }"],
  ['a failed request that is misread', FAILS, 'edge', "export function X() { const { data, isPending } = useQuery({ queryKey: ['X'], queryFn: () => get<string[]>() }); return <p>Rows {isPending || data!.length}</p>; }"],

  ["a null in a context's issuer", FAILS, 'edge', provided('{ card: { issuer: { name: string } | null } }', "{ card: { issuer: { name: 'a' } } }", 'return <p>{state.card.issuer!.name}</p>;')],
  ["a null in a context's provider", FAILS, 'edge', provided('{ card: { provider: string } | null }', "{ card: { provider: 'a' } }", 'return <p>{state.card!.provider}</p>;')],
  ['a flag without the value that it vouches for', WARNS, 'data-at-odds', provided('{ isSignedIn: boolean; user: { name: string } | null }', "{ isSignedIn: false, user: { name: 'a' } }", 'return <p>Hello {state.isSignedIn && state.user!.name}</p>;')],
  ['a flag beside a value with a gap in it', FAILS, 'edge', provided('{ late: boolean; parcel: { courier?: { phone: string } } }', "{ late: false, parcel: { courier: { phone: 'a' } } }", 'return <p>Parcel {state.late && state.parcel.courier!.phone}</p>;')],
  ['a generated id in a real list', WARNS, 'data-at-odds', "const XS = [{ id: 'o1' }]; " + provided('{ chosen: string }', "{ chosen: 'o1' }", 'return <p>{XS.find(({ id }) => id === state.chosen)!.id}</p>;')],
  ['empty text in a context', FAILS, 'edge', provided('{ selectedId: string }', "{ selectedId: 'o1' }", 'return <p>{state.selectedId[0].length}</p>;')],

  ['an assertion', WARNS, 'refusal', "export function X({ items }: { items: string[] }) { if (items.length === 0) throw new Error('Give it some items'); return <p>{items}</p>; }" + calledWith('items={data.names}')],
  ['an assertion that a constant meets', FAILS, 'refusal-reached', "export function X({ items }: { items: string[] }) { if (items.length === 0) throw new Error('Give it some items'); return <p>{items}</p>; }" + calledWith('items={[]}')],
  ['an assertion that a stored value meets', FAILS, 'refusal-reached', "export function X() { if (localStorage.getItem('X') === '') throw new TypeError('Nothing is stored'); return <p>Stored</p>; }"],
  ['a member that is not supported yet', WARNS, 'refusal', "export function X({ kind }: { kind: 'a' | 'b' }) { switch (kind) { case 'a': return <p>a</p>; case 'b': throw new Error('Not yet supported'); } }"],
  ["a package's refusal", WARNS, 'trusted-data', "export function X({ label }: { label: string }) { return <p>{check(label)}</p>; }" + calledWith('label={data.title}')],
  ["a package's accident", FAILS, 'edge', "export function X({ label }: { label: string }) { return <p>{initial(label)}</p>; }" + calledWith('label={data.title}')],
  ['a switch that lacks a member', FAILS, 'unhandled-member', chooses("'a' | 'b' | 'c'", "default: throw new Error('Unknown'); }")],
  ['a switch that lacks a member, before a function that never returns', FAILS, 'unhandled-member', "function unreachable(value: unknown): never { throw new Error(String(value)); } " + chooses("'a' | 'b'", '} return unreachable(kind);')],
  ['a switch over any text', WARNS, 'refusal', chooses('string', "case '': throw new Error('Empty'); default: if (kind.length > 3) throw new Error('Unknown'); return <p>Short</p>; }")],
  ["a package's assertion", WARNS, 'refusal', 'export function X({ items }: { items: string[] }) { invariant(items.length > 0); return <p>{items}</p>; }' + calledWith('items={data.names}')],
  ['an assertion that a test expects', WARNS, 'refusal', "export function X({ mode }: { mode: 'a' | 'b' }) { if (mode === 'b') throw new Error('Not yet'); return <p>a</p>; }"],

  ['a null that every parent keeps away', WARNS, 'wrong-type', under('const { user } = useX(); if (!user) return null; return <X />;')],
  ['a null in a reply that any shop of the parent leads to', FAILS, 'edge', inShop('data.owner!.name')],
  ['one that only a shop which the parent keeps away leads to', WARNS, 'parent-guards', inShop('!shops[0].isPaid && data.owner!.name')],
  ['a null by which another user of its frame decides', FAILS, 'edge', `${under('return <XFrame><X /></XFrame>;')} const XFrame = ({ children }: any) => <div>{children}</div>; function XOther() { const { user } = useX(); return user ? <XFrame>in</XFrame> : null; }`],
  ['a null that the parent only reads', FAILS, 'edge', under("const { user } = useX(); return <p className={user ? 'in' : 'out'}>{user && <XPage />}<X /></p>;")],
  ['a null beside what the parent decides by', FAILS, 'edge', under('const { wide } = useX(); return wide ? <X /> : null;')],

  ['a global of the page', SETUP, 'missing-global', 'declare const SETTINGS: any; export const X = () => <p>{SETTINGS.title}</p>;'],
  ['a variable of the bundler', SETUP, 'missing-global', 'const host = () => process.env.SHOP_HOST; export const X = () => <p>{host()!.length}</p>;'],
  ['a constant beside a global', FAILS, 'every-render', 'const SETTINGS: any = { host: process.env.SHOP_HOST, page: null }; export const X = () => <p>{SETTINGS.page.title}</p>;'],
  ['a member of an element that it has made', FAILS, 'every-render', 'export function X() { const cell: any = <div title="a" />; return <p>{cell.meta.size}</p>; }'],
  ['an element of the page', SETUP, 'missing-browser', "export function X() { const root = document.getElementById('app'); return <p>{root!.id}</p>; }"],
  ['a ref that is read too early', FAILS, 'every-render', 'export function X() { const box = useRef<HTMLElement>(null); box.current!.focus(); return <p ref={box} />; }'],
  ['a method that the DOM lacks, in an effect', SETUP, 'missing-browser', 'export function X() { const box = useRef<HTMLParagraphElement>(null); useEffect(() => void box.current!.computedStyleMap(), []); return <p ref={box} />; }'],
  ['a ref that no element has, in an effect', FAILS, 'edge', 'export function X() { const box = useRef<HTMLParagraphElement>(null); useEffect(() => void box.current!.computedStyleMap(), []); return <p />; }'],
  ['a stubbed asset', SETUP, 'missing-asset', "import logo from './logo.png'; export const X = () => <p>{logo.size.width}</p>;"],
  ['a constant beside an asset', FAILS, 'every-render', "import logo from './logo.png'; const sizes: any = {}; export const X = () => <img src={logo} width={sizes.logo.width} />;"],
  ['a provider that only the result of a made-up function calls for', WARNS, 'guess', provided('{ extras: { fields: () => string[] }[] }', '{ extras: [] }', 'return <p>Fields {state.extras.flatMap((it) => it.fields()).map((it) => <Calendar key={it} />)}</p>;')],
  ['a provider that a state calls for', SETUP, 'missing-provider', provided('{ extras: { fields: () => string[] }[] }', '{ extras: [] }', 'return <p>Fields {state.extras.map((it, at) => <Calendar key={at} />)}</p>;')],
  ["a package's hook", SETUP, 'missing-provider', 'export function X() { const { brand } = useTheme(); return <p>{brand.color}</p>; }'],
  ["its own state beside a package's hook", FAILS, 'every-render', 'export function X() { const theme = useTheme(); const [user] = useState<any>(null); return <p title={theme.name}>{user.name}</p>; }'],
  ['a lookup by made-up text, in a list that is empty here', SETUP, 'missing-value', "const rows: { sku: string }[] = []; const find = (sku: string) => rows.find((row) => row.sku === sku); export const X = ({ sku }: { sku: string }) => <p>{find(sku)!.sku}</p>;"],
  ['a lookup by a constant', FAILS, 'every-render', 'export function X({ sku }: { sku: string }) { const row = [{ id: 1 }].find((it) => it.id === 2); return <p>{sku}{row!.id}</p>; }'],
  ['a refusal of all made-up text', SETUP, 'missing-value', "export function X({ sku }: { sku: string }) { if (!/^K-\\d{9}-Q$/.test(sku)) throw new Error('Bad SKU'); return <p>{sku}</p>; }"],
  ['a throw with no condition', FAILS, 'every-render', 'export function X({ sku }: { sku: string }): JSX.Element { const shown = <p>{sku}</p>; throw new Error(`To do: ${shown.key}`); }'],
  ['a reply of no type that is not waited for', FAILS, 'edge', "export function X() { const { data } = useQuery({ queryKey: ['X'], queryFn: () => get<any>() }); return <p>{data.name}</p>; }"],
  ['its own state beside a reply of no type', FAILS, 'every-render', "export function X() { useQuery({ queryKey: ['X'], queryFn: () => get<any>() }); const [user] = useState<any>(null); return <p>{user.name}</p>; }"],
  ['its own state, in JavaScript', FAILS, 'every-render', `${UNTYPED} export function X() { const [user] = useState(null); return <p>{user.name}</p>; }`],
  ['a prop, in JavaScript', SETUP, 'missing-value', `${UNTYPED} export function X({ table }) { const all = (it) => it.rows().first(); return <p>{all(table).map(String)}</p>; }`],
  ['a package that needs a browser', SETUP, 'missing-browser', 'export const X = ({ title }: { title: string }) => <p title={title}><Canvas /></p>;'],
  ['a crash on every render', FAILS, 'every-render', "export function X({ km }: { km: number }) { return <b>{new Intl.NumberFormat('en', { style: 'unit', unit: 'kilometers' }).format(km)}</b>; }"],
  ['a value that only a guess could give', SETUP, 'missing-value', 'export function X({ value }: { value: any }) { return <p>{value.rows().first().map(String)}</p>; }'],
];

const IMPORTS = `import { createContext, useContext, useEffect, useRef, useState } from 'react';
import { useQuery } from '@tanstack/react-query';
import { Calendar, Canvas, check, Choices, initial, invariant, useTheme } from 'strict-text';
import { firstOf, get, useData } from './data';`;

export const nameOf = (index: number): string => `Case${index}`;

const EXPECTED = nameOf(CASES.findIndex(([title]) => title === 'an assertion that a test expects'));

export const CASE_FILES: Files = {
  'node_modules/strict-text/index.js': `
    exports.check = (text) => { if (!text) throw new TypeError('Cannot read a label that is empty.'); return text; };
    exports.initial = (text) => text[0].toUpperCase();
    exports.invariant = (holds) => { if (!holds) throw new Error('Invariant failed'); };
    const Locale = require('react').createContext(null);
    exports.Calendar = () => { if (!require('react').useContext(Locale)) throw new Error('Calendar needs its provider.'); return null; };
    exports.Choices = ({ children }) => ['Of', ...require('react').Children.toArray(children).map((it) => it.props.value)].join();
    exports.useTheme = () => ({ name: 'stock' });
    exports.Canvas = () => void require('react').useEffect(() => document.body.paint());`,
  'node_modules/strict-text/index.d.ts': `export function invariant(holds: unknown): asserts holds;
    export function check(text: string): string; export function initial(text: string): string;
    export function Choices(props: { children: unknown }): string;
    export function useTheme(): any; export function Canvas(): null; export function Calendar(): null;`,
  'src/logo.png': '',
  'src/side-bar.tsx': 'export const bar = <nav id="side-bar" />;',
  'src/expected.test.tsx': `import { ${EXPECTED} } from './${EXPECTED}'; test('b', () => expect(() => <${EXPECTED} mode="b" />).toThrow());`,
  'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', moduleResolution: 'bundler' } },
  'src/data.ts': `export declare function useData(): { title: string; total: number; names: string[] };
    export const firstOf = (names: string[]) => [names.find(Boolean)];
    export const get = <Body>(): Promise<Body> => fetch('/').then((response) => response.json());`,
  ...Object.fromEntries(
    CASES.map(([, , , code], index) => [
      `src/${nameOf(index)}.${code.startsWith(UNTYPED) ? 'jsx' : 'tsx'}`,
      `${IMPORTS}\n${code.replaceAll(/\bX/g, nameOf(index))}`,
    ]),
  ),
};
