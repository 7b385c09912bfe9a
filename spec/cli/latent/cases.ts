import type { Files } from '../project';

/** Components with one crash each. `X` stands for the name. */
const PARTS = {
  list: 'function X({ items }: { items: string[] }) { return <p>{items[0].length}</p>; }',
  pair: 'function X({ items }: { items: string[] }) { return <p>{items[1].length}</p>; }',
  absent: 'function X({ user }: { user?: User }) { return <p>{user!.name}</p>; }',
  nested: 'function X({ user }: { user: User }) { return <p>{user.address!.city}</p>; }',
  item: 'function X({ users }: { users: User[] }) { return <p>{users.map((it) => it.address!.city)}</p>; }',
  both: 'function X({ open, user }: { open?: boolean; user?: User }) { return <p>{open && user!.name}</p>; }',
  member:
    "function X({ tone }: { tone: 'a' | 'b' | 'c' }) { return <p>{({ a: 'x', b: 'y' } as Record<string, string>)[tone].length}</p>; }",
  count: "function X({ count }: { count: number }) { return <p>{count < 0 ? 'x'.repeat(count) : ''}</p>; }",
  date: 'function X({ day }: { day: Date }) { return <p>{day.toISOString()}</p>; }',
  format:
    "function X({ currency }: { currency: string }) { return <p>{(1).toLocaleString('en', { style: 'currency', currency })}</p>; }",
  text: 'function X({ name }: { name: string }) { return <p>{name[0].toUpperCase()}</p>; }',
  id: 'function X({ userId }: { userId: string }) { return <p>{userId[0].toUpperCase()}</p>; }',
  strict:
    "function X({ value }: { value: string }) { if (!value) throw new Error('value cannot be an empty string'); return <p>{value}</p>; }",
  handed: 'function X(props: Picking) { return <Picker {...props} />; }',
  cast: 'function X({ read }: { read: () => unknown }) { return <p>{new Set(read() as string[]).size}</p>; }',
  refused: 'function X({ label }: { label: string }) { return <p>{check(label)}</p>; }',
  word: "function X({ page }: { page: string }) { return <p>{page === 'detail' ? check('') : page}</p>; }",
  titled: 'function X({ title, user }: { title?: string; user?: User }) { return <p>{title && user!.name}</p>; }',
  sized:
    "function X({ user, size }: { user?: User; size: number }) { return <p>{user && size % 2 ? 'x'.repeat(-1) : ''}</p>; }",
  stars:
    "function X({ most, given }: { most: number; given: number }) { return <p>{given > most && given > 0 ? 'x'.repeat(-1) : ''}</p>; }",
  options:
    'function X({ options }: { options: { size?: number; unit?: string } }) { return <p>{options.unit!.length}</p>; }',
  choice:
    'function X({ chosen, among }: { chosen: string; among: string[] }) { return <p>{among.find((it) => it === chosen)!.length}</p>; }',
  slot: 'function X({ bare }: { bare?: boolean }) { return <p>{bare && only([<i />, <b />])}</p>; }',
  children: 'function X({ children }: { children?: string }) { return <p>{children!.length}</p>; }',
  update: `function X({ user }: { user?: User }) {
    const [had] = useState(user !== undefined);
    return <p>{had && user!.name}</p>;
  }`,
};

export type Case = [
  title: string,
  part: keyof typeof PARTS,
  /** The module that calls it. */
  caller: string,
  verdict: 'fails' | 'latent',
  reason: RegExp,
];

const page = (body: string): string => `export function Page() { ${body} }`;
const shows = (jsx: string): string => page(`const data = useData(); return ${jsx};`);
const cloning = (props: string): string =>
  `import { Children, cloneElement } from 'react'; const Inner = (props: { children: any }) => <>{Children.map(props.children, (it) => cloneElement(it, ${props}))}</>; const Outer = ({ children }: { children: any }) => <Inner>{children}</Inner>;`;
const LIST = '{ items }: { items: string[] }';

// prettier-ignore
export const CASES: Case[] = [
  ['a constant list', 'list', `const TABS = ['a']; ${shows('<X items={TABS} />')}`, 'latent', /^no caller passes an empty list for `items` \(src\/callers\/C0.tsx:2\)$/],
  ['a list from data', 'list', shows('<X items={data.names} />'), 'fails', /^Page passes `items` from `useData\(\)` \(src\/callers\/C1.tsx:2\)$/],
  ['one caller of several', 'list', shows("<><X items={['a']} /><X items={data.names} /></>"), 'fails', /useData/],
  ['a constant that is too short', 'pair', shows("<X items={['a']} />"), 'fails', /as `\['a'\]`/],
  ['a mapped constant', 'list', shows("<X items={['a'].map((it) => it + data.title)} />"), 'latent', /empty list/],
  ['a filtered constant', 'list', shows("<X items={['a'].filter((it) => it === data.title)} />"), 'fails', /computed/],
  ['data after a fixed item', 'list', shows("<X items={['all', ...data.names]} />"), 'latent', /empty list/],
  ['a member that the type lacks', 'list', shows('<X items={(window as any).items} />'), 'fails', /window/],
  ['a member that a cast adds', 'list', shows('<X items={(data.me as User & { tags: string[] }).tags} />'), 'fails', /useData/],
  ['a spread of data that lacks the flag', 'both', shows('<X {...data.me} />'), 'latent', /`open`/],
  ['a tuple', 'list', shows('<X items={data.pair} />'), 'latent', /type/],
  ['a check of the length', 'list', shows('data.names.length > 0 && <X items={data.names} />'), 'latent', /checks `data.names.length > 0`/],
  ['a check that is too weak', 'pair', shows('data.names.length > 0 && <X items={data.names} />'), 'fails', /useData/],
  ['a check of another list', 'list', shows('data.users.length > 0 && <X items={data.names} />'), 'fails', /useData/],
  ['the wrong branch', 'list', shows('data.names.length ? null : <X items={data.names} />'), 'fails', /useData/],
  ['an early return', 'list', page('const { names } = useData(); const isEmpty = !names.length; if (isEmpty) return null; return <X items={names} />;'), 'latent', /checks `isEmpty`/],
  ['a check in a function', 'list', `const hasAny = (it: string[]) => it.length !== 0; ${shows('hasAny(data.names) && <X items={data.names} />')}`, 'latent', /hasAny/],
  ['a state that starts empty', 'list', page('const [items] = useState<string[]>([]); return <X items={items} />;'), 'fails', /as `\[\]`/],
  ['a state that is emptied', 'list', page("const [items, set] = useState(['a']); return <b onClick={() => set([])}><X items={items} /></b>;"), 'fails', /as `\[\]`/],
  ['an empty fallback', 'list', shows('<X items={data.tags ?? []} />'), 'fails', /items/],
  ['a parent with constants', 'list', `function Middle(${LIST}) { return <X items={items} />; } ${shows("<Middle items={['a']} />")}`, 'latent', /empty list/],
  ['a parent with data', 'list', `function Middle(${LIST}) { return <X items={items} />; } ${shows('<Middle items={data.names} />')}`, 'fails', /^Middle passes `items` from `useData/],
  ['a parent with no caller', 'list', `export function Middle(${LIST}) { return <X items={items} />; }`, 'fails', /^Middle hands down `items`, and nothing in the project renders Middle/],
  ['a hook in an object', 'list', `const useTabs = () => ['a']; const hooks = { useTabs }; ${page('return <X items={hooks.useTabs()} />;')}`, 'latent', /empty list/],
  ['a function that builds the list', 'list', `const wrap = (it: string) => [it]; ${shows('<X items={wrap(data.title)} />')}`, 'latent', /empty list/],

  ['a prop that is always passed', 'absent', shows('<X user={data.me} />'), 'latent', /type/],
  ['a prop that is left out', 'absent', shows('<X />'), 'fails', /^Page leaves out `user`/],
  ['an assertion', 'absent', page('const user = useData().friend!; return <X user={user as User} />;'), 'fails', /useData/],
  ['an optional chain', 'absent', shows('<X user={data.team?.lead} />'), 'fails', /useData/],
  ['the first of a list', 'absent', shows('<X user={data.users[0]} />'), 'fails', /useData/],
  ['a narrowed union', 'absent', page("const reply = useReply(); if (reply.status !== 'done') return null; return <X user={reply.user} />;"), 'latent', /checks/],
  ["a parent's default", 'absent', `function Middle({ user = ADA }: { user?: User }) { return <X user={user} />; } ${shows('<Middle />')}`, 'latent', /falls back on `ADA`/],
  ['a spread that has it', 'absent', `function Middle({ id, ...rest }: { id: string; user?: User }) { return <X {...rest} />; } ${shows('<Middle id="a" user={ADA} />')}`, 'latent', /passes a value/],
  ['a spread that lacks it', 'absent', `function Middle({ user, ...rest }: { user?: User }) { return <X {...rest} />; } ${shows('<Middle user={ADA} />')}`, 'fails', /leaves out/],
  ['a conditional spread', 'absent', shows('<X {...(data.isOpen && { user: ADA })} />'), 'fails', /user/],
  ['a nested field of data', 'nested', shows('<X user={data.me} />'), 'fails', /`user.address` from `useData/],
  ['a nested field of a constant', 'nested', shows('<X user={ADA} />'), 'latent', /`user.address`/],
  ['an item of data', 'nested', shows('data.users.map((it) => <X user={it} />)'), 'fails', /useData/],
  ['filtered items', 'item', shows('<X users={data.users.filter((it) => it.address)} />'), 'latent', /`users\[\].address`/],
  ['two props that no one call has', 'both', shows('<><X open user={ADA} /><X /></>'), 'latent', /user|open/],
  ['the same, through a parent', 'both', `function Middle(props: { open?: boolean; user?: User }) { return <X {...props} />; } ${shows('<><Middle open user={ADA} /><Middle /></>')}`, 'latent', /user|open/],
  ['a flag that tells of the value', 'both', shows('<X open={!!data.friend} user={data.friend} />'), 'latent', /checks `!!data.friend`/],
  ['a flag that does not', 'both', shows('<X open={data.isOpen} user={data.friend} />'), 'fails', /useData/],
  ['other members of a union', 'member', shows("<X tone={data.isOpen ? 'a' : 'b'} />"), 'latent', /no caller passes "c"/],
  ['that member', 'member', shows("<X tone={data.isOpen ? 'a' : 'c'} />"), 'fails', /as `'c'`/],
  ['a constant that only has to be there', 'titled', shows('<X title="Profile" user={data.friend} />'), 'fails', /useData/],
  ['a constant that data is compared with', 'stars', shows('<X most={5} given={data.total} />'), 'fails', /`given` from `useData/],
  ['an object that has other members', 'options', shows("<X options={{ size: 1 }} />"), 'fails', /leaves out `options.unit`/],
  ['a choice among constants, which only a run can clear', 'choice', shows("<X chosen=\"x\" among={['x', 'y']} />"), 'fails', /does pass, and Page was not run/],
  ['a choice from data', 'choice', shows("<X chosen={data.title} among={['x', 'y']} />"), 'fails', /useData/],
  ['children', 'children', shows('<X>Hello</X>'), 'latent', /`children`/],
  ['an update that a constant cannot make', 'update', shows('<><X user={ADA} /><X /></>'), 'latent', /`user`/],
  ['an update that data can make', 'update', shows('<X user={data.friend} />'), 'fails', /useData/],

  ['a negative count from data', 'count', shows('<X count={data.total} />'), 'latent', /needs -1 for `count`, which no caller computes/],
  ['a difference', 'count', shows('<X count={5 - data.total} />'), 'fails', /computed by `5 - data.total`/],
  ['a bounded difference', 'count', shows('<X count={Math.max(0, 5 - data.total)} />'), 'latent', /Math.max/],
  ['a negative count with no caller', 'count', '', 'latent', /needs -1/],
  ['a date from data', 'date', shows('<X day={data.day} />'), 'latent', /invalid date/],
  ['a date in a form', 'date', `declare const Field: (props: { render(it: { field: { value: Date } }): unknown }) => null; ${shows('<Field render={({ field }) => <X day={field.value} />} />')}`, 'latent', /invalid date/],
  ['a parsed date', 'date', shows('<X day={new Date(data.title)} />'), 'fails', /computed by `new Date/],
  ['a format from data', 'format', shows('<X currency={data.title} />'), 'latent', /malformed text/],
  ['a format that a user types', 'format', page("const [text, set] = useState('EUR'); return <><input onChange={(e) => set(e.target.value)} /><X currency={text} /></>;"), 'fails', /a user's input/],
  ['free text from data', 'text', shows('<X name={data.title} />'), 'fails', /useData/],
  ['text with a fixed part', 'text', shows('<X name={`Dr ${data.title}`} />'), 'latent', /no caller passes ""/],
  ['a cast of unknown', 'cast', '', 'latent', /typed as unknown/],
  ['an empty id from data', 'id', shows('<X userId={data.title} />'), 'fails', /useData/],
  ['empty text that the component refuses', 'strict', shows('<X value={data.title} />'), 'latent', /`value` is refused/],
  ['the same, from a user', 'strict', page("const [text, set] = useState('a'); return <><input onChange={(e) => set(e.target.value)} /><X value={text} /></>;"), 'fails', /a user's input/],
  ["a package's crash on a prop that an unused component hands on", 'handed', '', 'latent', /only hands `mode` on/],
  ['the same with a caller', 'handed', shows('<X mode={data.isOpen} />'), 'fails', /useData/],
  ["a dependency's refusal", 'refused', shows('<X label={data.title} />'), 'latent', /`label` is refused/],
  ['the same, where only one way is guarded', 'refused', shows("<>{data.title && <X label={data.title} />}<X label={data.me.name} /></>"), 'latent', /`label` is refused/],
  ['a refusal that a word of its own brings on', 'word', shows('<X page={data.title} />'), 'fails', /useData/],
  ['that word, past code that cannot be read', 'word', shows('<X page={data.names.reduce((a, b) => b, "")} />'), 'fails', /computed by [^,]*\(.*\d\)$/],
  ['that word, where the caller checks for it', 'word', shows("<>{data.title !== 'detail' && <X page={data.title} />}</>"), 'latent', /checks/],
  ["a refusal of a caller's own prop", 'refused', shows('<X label="" />'), 'fails', /as `""`/],

  ["a dependency's Children.only that a flag alone brings on", 'slot', '', 'fails', /nothing in the project/],
  ['a list that may be iterable', 'list', `declare const all: Iterable<string>; ${shows('<X items={all as string[]} />')}`, 'fails', /all/],

  ['no caller', 'list', '', 'fails', /^nothing in the project renders C\d+/],
  ['createElement', 'list', page("return createElement(X, { items: ['a'] });"), 'latent', /empty list/],
  ['createElement with data', 'list', page("return [createElement(X, { items: useData().names }), <X items={['a']} />];"), 'fails', /useData/],
  ['an alias', 'list', `const Fast = memo(X); ${shows("<><X items={['a']} /><Fast items={data.names} /></>")}`, 'fails', /useData/],
  ['a renamed re-export', 'list', `import { XAgain as Other } from '../barrel'; ${shows("<><X items={['a']} /><Other items={data.names} /></>")}`, 'fails', /useData/],
  ['a namespace', 'list', `import * as parts from '../parts'; ${shows("<><X items={['a']} /><parts.X items={data.names} /></>")}`, 'fails', /useData/],
  ['a lazy import', 'list', `const Late = lazy(() => import('../parts').then((it) => ({ default: it.X }))); ${shows("<Late items={['a']} />")}`, 'latent', /empty list/],
  ['a part of a compound', 'list', `function Menu() { return null; } Menu.List = X; ${shows("<><X items={['a']} /><Menu.List items={data.names} /></>")}`, 'fails', /useData/],
  ['a destructured part of a compound', 'list', `const Menu = Object.assign(() => null, { X }); const { X: Rows } = Menu; ${shows("<><Menu.X items={['a']} /><Rows items={data.names} /></>")}`, 'fails', /useData/],
  ['the same with constants', 'list', `const Menu = Object.assign(() => null, { X }); const { X: Rows } = Menu; ${shows("<Rows items={['a']} />")}`, 'latent', /empty list/],
  ['a part that is looked up', 'list', `function Menu() { return null; } Menu.List = X; export const pick = (key: 'List') => Menu[key]; ${shows("<X items={['a']} />")}`, 'fails', /passed on as a value/],
  ['a destructured namespace', 'list', `import * as parts from '../parts'; const { X: Rows } = parts; ${shows("<><X items={['a']} /><Rows items={data.names} /></>")}`, 'fails', /useData/],
  ['a named lazy import', 'list', `const Late = lazy(() => import('../parts').then(({ X }) => ({ default: X }))); ${shows("<><X items={['a']} /><Late items={data.names} /></>")}`, 'fails', /useData/],
  ['a bound copy', 'list', `export const Bound = X.bind(null); ${shows("<X items={['a']} />")}`, 'fails', /passed on as a value/],
  ['a parent that clones it', 'list', `${cloning('{ items: [] }')} ${shows("<Outer><X items={['a']} /></Outer>")}`, 'fails', /cloneElement/],
  ['a parent that clones it with another prop', 'list', `${cloning("{ id: 'a' }")} ${shows("<Outer><X items={['a']} /></Outer>")}`, 'latent', /empty list/],
  ['a sibling that is cloned', 'list', `${cloning('{ items: [] }')} ${shows("<><Outer><hr /></Outer><X items={['a']} /></>")}`, 'latent', /empty list/],
  ['a value', 'list', `export const views = [X]; ${shows("<X items={['a']} />")}`, 'fails', /passed on as a value/],
  ['a route, which passes nothing', 'absent', "export const routes = [{ path: '/', Component: X }];", 'fails', /leaves out `user`/],
  ['a route, which sets no flag', 'both', "export const routes = [{ path: '/', Component: X }];", 'latent', /no caller passes `open`/],
  ['a harmless constant, beside data that only has to be there', 'sized', shows('<X user={data.friend} size={100} />'), 'fails', /does pass, and Page was not run/],
];

const DATA = `
export interface User { name: string; address: { city: string } | null }
export interface Picking { mode?: boolean }
export const ADA: User = { name: 'Ada', address: { city: 'London' } };
export declare function useReply(): { status: 'done'; user: User } | { status: 'pending'; user: undefined };
export declare function useData(): {
  title: string; total: number; day: Date; isOpen: boolean; names: string[]; tags?: string[]; pair: [string, string];
  me: User; friend?: User; users: User[]; team?: { lead: User };
};`;

const named = (text: string, index: number): string => text.replaceAll(/\bX(?=Again\b|\b)/g, `C${index}`);

const IMPORTS =
  "import { useState } from 'react'; import { check, only, Picker } from 'strict-text'; import type { Picking, User } from './data';";

/** Each kind of part is scanned once, in kinds.tsx. Its copies in parts.tsx each have their own callers. */
export const CASE_FILES: Files = {
  'node_modules/strict-text/index.js':
    "exports.check = (text) => { if (!text) throw new Error('A label is required.'); return text; }; exports.only = (it) => require('react').Children.only(it); exports.Picker = ({ mode, value }) => (mode ? value.length : 'a'); exports.Canvas = () => void require('react').useEffect(() => document.body.paint());",
  'src/data.ts': DATA,
  'src/kinds.tsx': [
    IMPORTS,
    ...Object.entries(PARTS).map(([kind, code]) => `export ${code.replace('X', `Kind_${kind}`)}`),
  ].join('\n'),
  'src/parts.tsx': [IMPORTS, ...CASES.map(([, part], index) => `export ${named(PARTS[part], index)}`)].join('\n'),
  'src/barrel.ts': CASES.map((_, index) => named("export { X as XAgain } from './parts';", index)).join('\n'),
  ...Object.fromEntries(
    CASES.map(([, , caller], index) => [
      `src/callers/C${index}.tsx`,
      named(
        `import { createElement, lazy, memo, useState } from 'react'; import { X } from '../parts'; import { ADA, useData, useReply, type User } from '../data';\n${caller}`,
        index,
      ),
    ]),
  ),
};
