import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { projectWith, scan } from '../cli/project';

const FIELD = `{ const { register } = useFormContext(); return <input {...register('nickname')} />; }`;
const FORMS = ['Signup', 'InPackage', 'InOwn', 'Wrapped', 'Handed', 'Unreached', 'Sometimes'];
const SEATED = ['Beside', 'Composed'];

const FILES = {
  'tsconfig.json': readFileSync(path.join(__dirname, 'shop/tsconfig.json'), 'utf8'),
  // Node and Vite would each load a copy of the router of their own.
  'vitest.config.mjs': `export default { test: { environment: 'jsdom', server: { deps: { inline: ['url-state', 'strict-kit'] } } } };`,
  'node_modules/url-state/package.json': { name: 'url-state', type: 'module', main: 'index.js' },
  'node_modules/url-state/index.js': `import { useContext } from 'react';
    import { UNSAFE_LocationContext } from 'react-router';
    export const useTerm = () => useContext(UNSAFE_LocationContext).location.search;`,
  // Its source map leads out of the package.
  'node_modules/strict-kit/package.json': { name: 'strict-kit', type: 'module', main: 'index.js' },
  'node_modules/strict-kit/index.js': `import { createContext, useContext } from 'react';
    const Kit = createContext(null);
    export function useKit() { if (!useContext(Kit)) throw new Error('No kit'); }
//# sourceMappingURL=index.js.map`,
  'node_modules/strict-kit/index.js.map': {
    version: 3,
    sources: ['../src/kit.ts'],
    names: [],
    mappings: 'AAAA;AACA;AACA',
  },
  'src/ui/kit.tsx': `import { useKit } from 'strict-kit';
    export const Kitted = () => (useKit(), <p>kit</p>);`,
  'src/mode.ts': `export const mode = { isStrict: false };
    export const tighten = (it: typeof mode) => void (it.isStrict = true);`,
  'src/ui/a-broken.tsx': `import { mode, tighten } from '../mode';
    tighten(mode);
    JSON.parse('');
    export const Broken = () => <p />;`,
  'src/ui/after.tsx': `import { useSecret } from '../contexts';
    import { mode } from '../mode';
    export const After = () => (mode.isStrict && useSecret('a mode'), <p>after</p>);`,
  'webpack.config.js': `new DefinePlugin({ 'process.env.TITLE': '"Shop"', 'import.meta.env.CITY': JSON.stringify('Oslo'),
    'process.env.DEBUGS': false, 'window.EDITION': '2' });`,
  'src/ui/defined.tsx': `export function Defined() {
      const all = [process.env.TITLE, import.meta.env.CITY, !process.env.DEBUGS, (window as any).EDITION].join();
      if (all !== 'Shop,Oslo,true,2') throw new Error(all);
      return <p>{all}</p>;
    }`,
  'src/session.ts': `import { useQuery } from '@tanstack/react-query';
    import { create } from 'zustand';
    export const useSession = create<any>(() => ({ user: null, team: null }));
    export const useShop = create<{ shop: { name: string } | null }>(() => ({ shop: null }));
    export const useLanguage = create<{ code: 'en' | '' }>(() => ({ code: 'en' }));
    export const useUser = () => ({ user: useSession((it) => it.user), team: useSession((it) => it.team) });
    const load = (url: string): Promise<{ name: string }> => fetch(url).then((it) => it.json());
    export const useMe = () => useQuery({ queryKey: ['me'], queryFn: () => load('/me') });
    export const usePlan = () => useQuery({ queryKey: ['plan'], queryFn: () => load('/plan') });`,
  'src/language.tsx': `import { createContext } from 'react';
    import { useLanguage } from './session';
    export const Language = createContext<any>(null);
    export function LanguageProvider({ children }: any) {
      const { code } = useLanguage();
      if (!code) throw new Error('No language');
      return <Language.Provider value={() => code}>{children}</Language.Provider>;
    }`,
  'src/ui/spoken.tsx': `import { useContext } from 'react';
    import { Language } from '../language';
    export const Spoken = () => <p>{useContext(Language)()}</p>;`,
  'src/ui/waiting.tsx': `import { useMe, usePlan, useShop, useUser } from '../session';
    export const Role = () => <p>role {useUser().user.role.trim()}</p>;
    export const Team = () => <p>{useUser().team.name}</p>;
    export const Guest = () => <p>{useUser().user.name}</p>;
    export const Shop = () => <p>shop {useShop((it) => it.shop)!.name}</p>;
    export const Me = () => <p>me {useMe().data!.name}</p>;
    export const Plan = () => <p>{usePlan().data!.name}</p>;
    export const Anywhere = () => <p>{useMe().data!.name}</p>;`,
  'src/waiting.tsx': `import { createRoot } from 'react-dom/client';
    import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
    import { useShop, useUser } from './session';
    import { Guest, Role, Shop, Team } from './ui/waiting';
    function SignedIn({ children }: any) {
      const { user } = useUser();
      const current = useShop((it) => it.shop);
      if (!user || current === null) return null;
      return <main>{children}</main>;
    }
    function SignedOut({ children }: any) {
      const { user } = useUser();
      return user ? null : children;
    }
    createRoot(document.body).render(<QueryClientProvider client={new QueryClient()}>
      <SignedIn><Role /><Team /><Shop /></SignedIn> <SignedOut><Guest /></SignedOut>
    </QueryClientProvider>);`,
  'src/account.tsx': `import { createBrowserRouter, Outlet } from 'react-router';
    import { useMe, usePlan } from './session';
    import { Anywhere, Me, Plan } from './ui/waiting';
    function Account() {
      const me = useMe();
      const { isPending } = usePlan();
      return me.data && !isPending ? <Outlet /> : null;
    }
    export const router = createBrowserRouter([
      { path: '/account', element: <Account />, children: [
        { path: 'me', element: <Me /> }, { path: 'plan', element: <Plan /> }, { path: 'any', element: <Anywhere /> },
      ] },
      { path: '/any', element: <Anywhere /> },
    ]);`,
  'src/contexts.tsx': `import { createContext, type ReactNode, useContext } from 'react';
    export const Unit = createContext('none');
    export const Look = createContext<any>({});
    export const Unread = createContext(0);
    export const Seat = createContext<{ row: number } | null>(null);
    const Secret = createContext<any>(null);
    export function useSecret(asker = 'useSecret') {
      const secret = useContext(Secret);
      if (!secret) throw new Error(asker + ' needs a SecretProvider');
    }
    export const SeatProvider = ({ children }: { children: ReactNode }) => <Seat.Provider value={{ row: 1 }}>{children}</Seat.Provider>;
    export const Compose = ({ all, children }: any) => all.reduce((inner: any, Next: any) => <Next>{inner}</Next>, children);`,
  'src/main.tsx': `import { useContext, useMemo } from 'react';
    import { createRoot } from 'react-dom/client';
    import { BrowserRouter, Route, Routes, useLocation } from 'react-router';
    import { createTheme, ThemeProvider } from '@mui/material/styles';
    import { Look, Unit, Unread } from './contexts';
    import { Note, Plain, Routed, Term, Themed } from './ui/pages';
    const sizes = new Map<string, number>();
    sizes.set('note', 12);
    function House({ children }: any) {
      const [unit, { pathname }] = [useContext(Unit), useLocation()];
      const look = useMemo(() => ({ note: sizes.get('note') + unit, pathname }), [unit]);
      return <Look.Provider value={look}>{children}</Look.Provider>;
    }
    const table = [{ path: '/routed', Component: Routed }];
    function Site() {
      const routes = <Routes>{table.map((it) => <Route {...it} />)}</Routes>;
      return <BrowserRouter><Unread.Provider value={1}><Unit.Provider value="px"><House>
        <ThemeProvider theme={createTheme({ house: { gap: 2 } } as any)}>
          <Note /><Plain /><Term /><Themed />
          {routes}
        </ThemeProvider>
      </House></Unit.Provider></Unread.Provider></BrowserRouter>;
    }
    createRoot(document.body).render(<Site />);`,
  'src/ui/pages.tsx': `import { useContext } from 'react';
    import { useTheme } from '@mui/material/styles';
    import { Look, Unit, useSecret } from '../contexts';
    import { useTerm } from 'url-state';
    export const Term = () => <p>term {useTerm()}</p>;
    export const Plain = () => <p>plain</p>;
    export const Routed = () => <p>{useContext(Unit)}</p>;
    export const Themed = () => <p>{(useTheme() as any).house.gap}</p>;
    export const Unthemed = () => <p>{(useTheme() as any).garden.gap}</p>;
    export const Hidden = () => (useSecret(), <p>hidden</p>);
    export function Note({ lines }: { lines?: string[] }) {
      return <p>{useContext(Look).note === '12px' ? lines!.length : 'stock'}</p>;
    }`,
  'src/studio.tsx': `import { useMemo } from 'react';
    import { Provider, useSelector } from 'react-redux';
    import { configureStore } from '@reduxjs/toolkit';
    import { createRoot } from 'react-dom/client';
    import { BrowserRouter, useRoutes } from 'react-router';
    import { createTheme } from '@mui/material/styles';
    import { Shell } from './shell';
    import { Bar, Canvas, Inked, Late } from './ui/studio';
    function Branded({ children }: any) {
      const main = useSelector((state: { look: { ink: string } }) => state.look.ink);
      const theme = useMemo(() => createTheme({ house: { gap: 2 }, palette: { primary: { main } } } as any), [main]);
      return <Shell theme={theme}>{children}</Shell>;
    }
    const Pages = () => useRoutes([{ path: '/canvas', element: <Canvas /> }]);
    const store = configureStore({ reducer: () => ({ look: { ink: '#123456' } }) });
    const Studio = () => <BrowserRouter><Provider store={store}><Branded>
      <Bar /><Inked /><Late /><Pages />
    </Branded></Provider></BrowserRouter>;
    createRoot(document.body).render(<Studio />);`,
  'src/shell.tsx': `import { ThemeProvider } from '@mui/material/styles';
    export const Shell = ({ theme, children }: any) => <ThemeProvider theme={theme}>{children}</ThemeProvider>;`,
  'src/shell.test.tsx': `import { createTheme } from '@mui/material/styles';
    import { Shell } from './shell';
    export const stock = <Shell theme={createTheme()}><p /></Shell>;`,
  'src/ui/studio.tsx': `import Box from '@mui/material/Box';
    import { useLocation } from 'react-router';
    import { useSelector } from 'react-redux';
    export const Inked = () => <Box>ink {useSelector((state: { look: { ink: string } }) => state.look.ink)[0].trim()}</Box>;
    export const Bar = () => <nav>at {useLocation().pathname}</nav>;
    export const Canvas = () => <p>at {useLocation().pathname}</p>;
    export const Late = ({ rows }: { rows?: string[] }) =>
      <ul>rows {rows?.map((row, key) => <Box key={key} sx={(theme: any) => ({ gap: theme.house.gap })}>{row}</Box>)}</ul>;`,
  'src/ui/forms.tsx': `import { useContext } from 'react';
    import { useFormContext } from 'react-hook-form';
    import { Seat } from '../contexts';
    ${FORMS.map((name) => `export function ${name}() ${FIELD}`).join('\n')}
    ${SEATED.map((name) => `export function ${name}() { return <p>{useContext(Seat)!.row}</p>; }`).join('\n')}`,
  'src/forms.tsx': `import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { FormProvider, useForm } from 'react-hook-form';
    import { Kit, withForm } from 'some-kit';
    import { Compose, SeatProvider } from './contexts';
    import { ${[...FORMS, ...SEATED].join(', ')} } from './ui/forms';
    const Card = ({ children }: any) => <div>{children}</div>;
    const Form = ({ children }: any) => <FormProvider {...useForm()}>{children}</FormProvider>;
    const Page = withForm(() => <Wrapped />);
    function App() {
      return <main>
        <Card><Signup /></Card> <Kit><InPackage /></Kit> <Form><InOwn /><Sometimes /></Form> <Sometimes />
        <Page /> {withForm(<Handed />)}
        <SeatProvider><p /></SeatProvider> <Beside /> <Compose all={[SeatProvider]}><Composed /></Compose>
      </main>;
    }
    createRoot(document.body).render(<StrictMode><App /></StrictMode>);`,
};

let run: Awaited<ReturnType<typeof scan>>;
const tagsOf = (name: string) => run.resultOf(name).setup?.map(({ jsx }) => /[\w.]+/.exec(jsx)?.[0]);

beforeAll(async () => {
  const packages = [
    'vitest',
    'jsdom',
    'react-router',
    'react-hook-form',
    '@mui/material',
    '@emotion/react',
    'react-redux',
    '@reduxjs/toolkit',
    'zustand',
    '@tanstack/react-query',
  ];
  run = await scan(projectWith(packages, FILES), ['src/ui', '--seed=1', '--runs=20', '--workers=1', '--only-open']);
}, 180_000);

describe('a context that is read', () => {
  it('gets its provider though nothing failed, set up and with what it needs, in the order of the application', () => {
    expect(tagsOf('Note')).toEqual([expect.stringMatching(/Router/), 'Unit.Provider', 'House']);
    expect(run.resultOf('Note')).toMatchObject({ status: 'failed', findings: [{ rule: 'edge' }] });
  });

  it("gets the application's theme where a package has a default", () => {
    expect([run.outcomes.Themed, tagsOf('Themed')]).toEqual(['passed', ['ThemeProvider']]);
  });

  it("gets the router where another package reads the router's context", () => {
    expect([run.outcomes.Term, tagsOf('Term')]).toEqual(['passed', [expect.stringMatching(/Router/)]]);
  });

  it('gets a theme that a wrapper computes, once, though only some props lead to its reader', () => {
    expect([run.outcomes.Late, tagsOf('Late')]).toEqual(['passed', ['Provider', 'Branded']]);
  });

  it("computes the theme from the store's real state, while the component's state is varied", () => {
    expect(tagsOf('Inked')).toEqual(['Provider', 'Branded']);
    expect(run.resultOf('Inked')).toMatchObject({ status: 'failed', notes: [] });
    expect(run.resultOf('Inked').findings[0]).toMatchObject({ rule: 'edge', dataLines: ['state.look.ink → ""'] });
  });

  it('gets it through a route table', () => expect(tagsOf('Routed')).toEqual(['Unit.Provider']));

  it('is the only reason for a provider', () => expect(tagsOf('Plain')).toBeUndefined());
});

describe('a provider that the application lacks', () => {
  it.each(['Signup', 'Beside'])('fails %s', (name) => {
    expect(run.resultOf(name)).toMatchObject({ status: 'failed', findings: [{ rule: 'never-provided' }] });
    expect(run.stdout).toContain('the application renders it without one');
  });

  it.each([...FORMS.slice(1), 'Composed'])('is not held against %s', (name) => {
    expect(run.outcomes[name]).toBe('passed');
  });
});

it('ties a page to its route, and the shell to none, though they share a file', () => {
  expect(run.resultOf('Canvas').setup?.[0]?.jsx).toContain('/canvas');
  expect(run.resultOf('Bar').setup?.[0]?.jsx).toBe('<MemoryRouter>');
});

it('names the hook whose theme no entry mounts', () => {
  const { status, notes } = run.resultOf('Unthemed');
  expect(status).toBe('needs-setup');
  expect(notes).toContainEqual({ code: 'provider-missing', message: expect.stringContaining('useTheme()') });
});

describe('what a layout waits for', () => {
  it.each(['Role', 'Shop', 'Me'])('is there when %s mounts', (name) => {
    const { status, shallow, findings } = run.resultOf(name);
    expect([status, shallow, findings.filter(({ input }) => input !== 'invalid')]).toEqual(['passed', undefined, []]);
  });

  it.each([
    ['Team', 'another part of the state'],
    ['Guest', 'what must be absent'],
    ['Plan', 'a query that may have failed'],
    ['Anywhere', 'what only one route waits for'],
  ])('does not give %s %s', (name) => {
    expect(run.resultOf(name).findings[0].error.message).toMatch(/reading 'name'/);
  });
});

it('gives a component its own verdict after a file that broke off as it loaded', () => {
  expect(run.outcomes).toMatchObject({ Broken: 'import-failed', After: 'passed' });
});

it('names the package whose source map leads out of it', () => {
  expect(
    run
      .resultOf('Kitted')
      .notes.map(({ message }) => message)
      .join(),
  ).toContain('a provider of strict-kit');
});

it("reads the dotted keys of the bundler's define", () => expect(run.outcomes.Defined).toBe('passed'));

it('gives a provider the real state where it refuses a generated one', () => {
  expect([run.outcomes.Spoken, tagsOf('Spoken')]).toEqual(['passed', ['LanguageProvider']]);
  expect(run.resultOf('Spoken').notes.map(({ code }) => code)).not.toContain('provider-failed');
});

it('advises no import of what is not exported', () => {
  const { status, notes } = run.resultOf('Hidden');
  const advice = notes.find(({ code }) => code === 'provider-missing')?.message;
  expect(status).toBe('needs-setup');
  expect(advice).toContain('the context Secret');
  expect(advice).not.toContain('import {');
});

it("gives a workspace's package the provider of the application that uses it", async () => {
  const folder = projectWith(['vitest', 'jsdom'], {
    'package.json': { workspaces: ['apps/*', 'packages/*'] },
    'vitest.config.mjs': FILES['vitest.config.mjs'],
    'packages/ui/package.json': { name: '@shop/ui', main: 'index.tsx' },
    'packages/ui/tsconfig.json': FILES['tsconfig.json'],
    'packages/ui/index.tsx': `import { createContext, useContext } from 'react';
      export const Look = createContext<any>({});
      export const Badge = () => <b>{useContext(Look).sizes.note}</b>;
      export const Shelf = () => <Badge />;`,
    'apps/web/package.json': { dependencies: { '@shop/ui': '*' } },
    'apps/web/tsconfig.json': FILES['tsconfig.json'],
    'apps/web/main.tsx': `import { createRoot } from 'react-dom/client';
      import { Look, Shelf } from '@shop/ui';
      createRoot(document.body).render(<Look.Provider value={{ sizes: { note: 12 } }}><Shelf /></Look.Provider>);`,
  });
  mkdirSync(path.join(folder, 'node_modules/@shop'));
  symlinkSync(path.join(folder, 'packages/ui'), path.join(folder, 'node_modules/@shop/ui'), 'junction');
  const { outcomes, resultOf } = await scan(folder, ['packages/ui', '--seed=1', '--runs=5', '--workers=1']);
  expect(outcomes).toEqual({ Badge: 'passed', Shelf: 'passed' });
  expect(resultOf('Badge').setup).toMatchObject([{ from: 'apps/web/main.tsx:3' }]);
}, 120_000);
