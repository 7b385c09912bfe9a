/** @jest-environment jsdom */
import './web-apis';
import { notFound, redirect } from '@tanstack/react-router';
import { createContext, useContext } from 'react';
import { checkComponent } from '../../lib/core';
import * as uses from './shop/libraries';

const quick = { seed: 1, numRuns: 3 };

it.each([
  ['Home', ['<MemoryRouter>']],
  ['Busy', ['<RouterProvider router={createMemoryRouter(…)}>']],
  ['Away', ['<MemoryRouter>']],
  ['TanHome', ['<RouterProvider router={createRouter(…)}>']],
  ['Order', ['<RouterProvider router={createRouter(/* at "/_shell/orders/$id" */)}>']],
  ['Count', ['<QueryClientProvider client={new QueryClient()}>']],
  ['Name', ['<FormProvider {...useForm()}>']],
  ['Email', ['<Formik initialValues={{}}>']],
  ['Greeting', ['<I18nProvider i18n={/* in English, with no messages */}>']],
  ['Farewell', ['<I18nProvider i18n={/* in English, with no messages */}>']],
  ['Language', ['<I18nextProvider i18n={/* in English, with no messages */}>']],
  ['Viewer', ['<ApolloProvider client={new ApolloClient(…)}>']],
  ['Save', ['<MantineProvider>']],
  ['Tab', ['<MantineProvider>', '<Tabs>']],
  ['Entry', ['<MantineProvider>', '<Menu>']],
])('sets up %s', async (name, tags) => {
  const { status, findings, setup } = await checkComponent((uses as any)[name], quick);
  expect({ status, findings, tags: setup?.map(({ jsx }) => jsx) }).toEqual({ status: 'passed', findings: [], tags });
});

it('leaves a crash a crash, though an optional context is empty', async () => {
  const Theme = createContext<{ color: string } | null>(null);
  const Payment = ({ provider }: { provider: 'card' | 'cash' }) => {
    if (provider === 'cash') throw new Error('Unknown provider: cash');
    return <p color={useContext(Theme)?.color}>Card</p>;
  };
  const First = ({ names }: { names: string[] }) => <p color={useContext(Theme)?.color}>{names[0].length}</p>;
  for (const result of [await checkComponent(Payment, { seed: 1 }), await checkComponent(First, { seed: 1 })]) {
    expect([result.status, result.setup, result.notes]).toEqual(['failed', undefined, []]);
  }
});

it('goes by what was read, and not by what an error says', async () => {
  const Session = createContext<any>(null);
  const Worded = ({ names }: { names: string[] }) => {
    if (names.length === 0) throw new Error('Names must be used within a NamesProvider');
    return <p>{names}</p>;
  };
  const Silent = ({ open }: { open: boolean }) => {
    const session = useContext(Session);
    if (open && !session) throw new Error('No');
    return <p>Closed</p>;
  };
  const [worded, silent] = [await checkComponent(Worded, { seed: 1 }), await checkComponent(Silent, { seed: 1 })];
  expect([worded.status, worded.findings[0].rule]).toEqual(['failed', 'edge']);
  expect([silent.status, silent.findings[0].rule]).toEqual(['needs-setup', 'missing-provider']);
});

it('calls an async component once, and those inside it', async () => {
  const later = () => new Promise((resolve) => setTimeout(resolve, 10));
  async function First({ names }: { names: string[] }) {
    await later();
    return <p>{names[0].length}</p>;
  }
  async function Page({ names }: { names: string[] }) {
    await later();
    return (
      <main>
        <First names={names} />
      </main>
    );
  }
  const { findings } = await checkComponent(Page, { seed: 1, numRuns: 30, invalid: 'off' });
  expect(findings.map(({ jsx, phase }) => [jsx, phase])).toEqual([['<Page names={[]} />', 'mount']]);
});

it.each([
  ['notFound', notFound],
  ['redirect', () => redirect({ to: '/' })],
  ['a Response', () => new Response(null, { status: 404 })],
])('takes %s for a way to another page, and not for a crash', async (_, leave) => {
  const Page = ({ id }: { id: string }) => {
    if (id === '') throw leave();
    return <p>{id}</p>;
  };
  const Gone = () => {
    throw leave();
  };
  expect(await checkComponent(Page, { seed: 1, numRuns: 30 })).toMatchObject({ status: 'passed', findings: [] });
  expect(await checkComponent(Gone, quick)).toMatchObject({ status: 'passed', shallow: 'empty', findings: [] });
});
