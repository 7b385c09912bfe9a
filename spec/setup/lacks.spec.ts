// What a component lacks is told from what only looks like a lack. Each has a near case that still fails.
import { projectWith, scan } from '../cli/project';
import { TSCONFIG } from '../cli/runners';

const SIBLINGS = '<Tool />'.repeat(12);

const FILES = {
  'tsconfig.json': TSCONFIG,
  'node_modules/folds/index.js': `const React = require('react');
    const Open = React.createContext({});
    exports.Folds = ({ children }) => React.createElement(Open.Provider, { value: { keys: new Set() } }, children);
    exports.Fold = class Fold extends React.Component {
      static contextType = Open;
      render() { return React.createElement('p', null, 'Fold ', this.context.keys.has('a'), this.props.title.trim()); }
    };
    const Editor = React.createContext(null);
    exports.Composer = ({ children }) => React.createElement(Editor.Provider, { value: [] }, children);
    exports.useEditor = () => { if (!React.useContext(Editor)) throw new Error('Minified error 8'); };
    exports.Tool = () => (exports.useEditor(), null);`,
  'node_modules/folds/index.d.ts': `export const Folds: any, Fold: any, Composer: any, Tool: any, useEditor: () => void;`,
  'node_modules/tweets/package.json': { name: 'tweets', type: 'module', main: 'index.js' },
  'node_modules/tweets/index.js': "import './tweet.css'; export const label = 'tweet';",
  'node_modules/tweets/tweet.css': '.tweet { color: red; }',
  'node_modules/threads/package.json': { name: 'threads', type: 'module', main: 'index.js' },
  'node_modules/threads/index.js': "export { label } from './gone';",
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
    import { IntlProvider } from 'react-intl';
    import { SWRConfig } from 'swr';
    import { Composer, Folds } from 'folds';
    import { Edited, Note, Untitled } from './ui/parts';
    import { Feed, Newest } from './ui/feed';
    function Shell({ children }: any) {
      const page = <main>{children}</main>;
      const fetcher = (url: string) => fetch(url).then((it) => it.json());
      return <SWRConfig value={{ fetcher }}><IntlProvider locale="en">{page}</IntlProvider></SWRConfig>;
    }
    createRoot(document.body).render(
      <Shell><Folds><Note /><Untitled /></Folds><Composer><Edited /></Composer><Feed /><Newest /></Shell>,
    );`,
  'src/ui/parts.tsx': `import { Fold, Tool, useEditor } from 'folds';
    export const Note = () => <Fold title="note" />;
    export const Untitled = () => <Fold />;
    const Bar = () => (useEditor(), (<hr />));
    export const Edited = () => <p>Text <Bar />${SIBLINGS}</p>;`,
  'src/ui/feed.tsx': `import { useIntl } from 'react-intl';
    import useSWRInfinite from 'swr/infinite';
    const usePages = () => (useIntl(), useSWRInfinite<{ rows: string[] }>((page) => '/rows/' + page).data);
    export const Feed = () => <p>Rows {usePages()?.flatMap((it) => it.rows)}</p>;
    export const Newest = () => <p>Row {usePages()?.map((it) => it.rows[0].length)}</p>;`,
  'src/ui/routed.tsx': `import { useEffect } from 'react';
    import { MemoryRouter, useNavigate } from 'react-router';
    const Page = () => (useNavigate(), useEffect(() => void ([] as string[])[0].length), (<p>Page</p>));
    export const OwnRouter = () => <MemoryRouter><Page /></MemoryRouter>;`,
  'src/themed.tsx': `import { createTheme, ThemeProvider } from '@mui/material/styles';
    export const themed = (page: any) => <ThemeProvider theme={createTheme()}>{page}</ThemeProvider>;`,
  'src/ui/narrow.tsx': `import useMediaQuery from '@mui/material/useMediaQuery';
    export const Narrow = () => <p>Is {String(useMediaQuery((theme: any) => theme.breakpoints.down('md')))}</p>;`,
  'src/ui/tweet.tsx': `import { label } from 'tweets'; export const Tweet = () => <p>Of {label}</p>;`,
  'src/ui/thread.tsx': `import { label } from 'threads'; export const Thread = () => <p>Of {label}</p>;`,
  'src/ui/translated.tsx': `import { i18n } from '@lingui/core';
    const title = i18n._('Title');
    export const Translated = () => <p>{title}</p>;`,
  'src/ui/form.tsx': `import { useField, useFormikContext } from 'formik';
    export const Tags = ({ name }: { name: string }) => <p>Tags {useField(name)[0].value.length}</p>;
    export const Shown = ({ name }: { name: string }) => <p>Value {useField(name)[0].value}</p>;
    interface Plan { steps: string[] }
    export const valuesOf = (plan: Plan) => [plan.steps ?? []];
    export const Count = () => <p>Steps {useFormikContext<Plan>().values.steps.length}</p>;
    export function First() {
      const { values } = useFormikContext<{ steps: { name: string }[] }>();
      return <p>Step {values.steps[0].name}</p>;
    }`,
};

let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  const packages = ['vitest', 'jsdom', 'swr', 'react-intl', 'react-router', 'formik', '@lingui/core', '@mui/material'];
  run = await scan(projectWith(packages, FILES), ['src/ui', '--seed', '1', '--runs', '15', '--workers', '1']);
}, 180_000);

it.each([
  ["a package's class that reads its parent's context", 'Note', '<Folds>'],
  ['a context that many siblings read after the crash', 'Edited', '<Composer>'],
  ['a provider around a variable that holds the children', 'Feed', '<Shell>'],
  ['a theme whose default is an empty object', 'Narrow', '<ThemeProvider theme={createTheme()}>'],
  ['a field of a form, which no type describes', 'Tags', '<Formik initialValues={{}}>'],
  ['a field of a form, with an empty name', 'Shown', '<Formik initialValues={{}}>'],
  ['the values of a form, of the stated type', 'Count', '<Formik initialValues={{}}>'],
])('supplies %s', (_, name, tag) => {
  const { status, shallow, setup } = run.resultOf(name);
  expect([status, shallow]).toEqual(['passed', undefined]);
  expect(setup?.map(({ jsx }) => jsx)).toContain(tag);
});

it.each([
  ['Newest', 'rows: []'],
  ['First', 'steps: []'],
])('still fails %s, on data that its type allows', (name, data) => {
  const { status, findings } = run.resultOf(name);
  expect([status, findings[0]?.dataLines?.join()]).toEqual(['failed', expect.stringContaining(data)]);
});

it('does not pass a class that crashes inside its parent too', () => {
  expect(run.resultOf('Untitled').findings[0]).toMatchObject({
    severity: 'error',
    error: { message: expect.stringContaining("'trim'") },
  });
});

it('puts no router around one that mounts its own, and reports its real crash', () => {
  const { status, setup, findings } = run.resultOf('OwnRouter');
  expect([status, setup, findings[0]?.error.message]).toEqual(['failed', undefined, expect.stringContaining('length')]);
});

it('loads a package as a bundler would, unless that fails too', () => {
  expect(run.outcomes).toMatchObject({ Tweet: 'passed', Thread: 'import-failed' });
});

it('has a language active before a file translates at its top', () => {
  expect(run.outcomes.Translated).toBe('passed');
});
