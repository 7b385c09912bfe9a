import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { projectWith, scan } from '../cli/project';

const FIELD = `{ const { register } = useFormContext(); return <input {...register('nickname')} />; }`;
const FORMS = ['Signup', 'InPackage', 'InOwn', 'Wrapped', 'Handed', 'Unreached', 'Sometimes'];
const SEATED = ['Beside', 'Composed'];

const FILES = {
  'tsconfig.json': readFileSync(path.join(__dirname, 'shop/tsconfig.json'), 'utf8'),
  // Node and Vite would each load a copy of the router of their own.
  'vitest.config.mjs': `export default { test: { environment: 'jsdom', server: { deps: { inline: ['url-state'] } } } };`,
  'node_modules/url-state/package.json': { name: 'url-state', type: 'module', main: 'index.js' },
  'node_modules/url-state/index.js': `import { useContext } from 'react';
    import { UNSAFE_LocationContext } from 'react-router';
    export const useTerm = () => useContext(UNSAFE_LocationContext).location.search;`,
  'src/contexts.tsx': `import { createContext, type ReactNode, useContext } from 'react';
    export const Unit = createContext('none');
    export const Look = createContext<any>({});
    export const Unread = createContext(0);
    export const Seat = createContext<{ row: number } | null>(null);
    const Secret = createContext<any>(null);
    export function useSecret() {
      const secret = useContext(Secret);
      if (!secret) throw new Error('useSecret needs a SecretProvider');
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
  ];
  run = await scan(projectWith(packages, FILES), ['src/ui', '--seed=1', '--runs=20', '--workers=1']);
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
