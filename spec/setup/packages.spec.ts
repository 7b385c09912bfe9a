import path from 'node:path';
import { link, projectWith, scan } from '../cli/project';

const FILES = {
  'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', moduleResolution: 'bundler' } },
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
    import dayjs from 'dayjs';
    import utc from 'dayjs/plugin/utc';
    import 'dayjs/locale/de';
    dayjs.extend(utc);
    dayjs.locale('de');
    const later = () => import('./later');
    createRoot(document.body).render(<a onClick={later} />);`,
  'src/later.ts': `import dayjs from 'dayjs';
    import relativeTime from 'dayjs/plugin/relativeTime';
    dayjs.extend(relativeTime);`,
  'src/ui/dates.tsx': `import dayjs from 'dayjs';
    export const Extended = () => <p>{dayjs.utc(0).format('MMMM').match(/^Januar$/)![0]}</p>;
    export const Unextended = () => <p>{dayjs(0).fromNow()}</p>;`,
  'node_modules/states/package.json': { name: 'states', exports: { import: './a.mjs', require: './a.cjs' } },
  'node_modules/states/a.mjs': 'export class State {}',
  'node_modules/states/a.cjs': 'exports.State = class {};',
  'editor/package.json': { name: 'editor', main: 'dist/cjs/index.js', module: 'dist/esm/index.js' },
  'editor/dist/cjs/index.js': `exports.make = () => new (require('states').State)();`,
  'editor/dist/esm/index.js': `import { State } from 'states'; export const make = () => new State();`,
  'src/ui/edit.tsx': `import { make } from 'editor';
    import { State } from 'states';
    export const Shared = () => <p>{[make()].find((it) => it instanceof State)!.toString()}</p>;`,
};

it('gives a component its packages as the application has them', async () => {
  const folder = projectWith(['vitest', 'jsdom', 'dayjs'], FILES);
  link(folder, 'editor', path.join(folder, 'editor'));
  const { report } = await scan(folder, ['src/ui', '--seed', '1', '--runs', '2', '--workers', '1']);
  const passed = report.results.filter(({ status }) => status === 'passed').map(({ component }) => component);
  expect(passed.sort()).toEqual(['Extended', 'Shared']);
  // Only a file that is loaded later adds that plug-in.
  expect(report.results.find(({ component }) => component === 'Unextended')?.status).not.toBe('passed');
}, 120_000);
