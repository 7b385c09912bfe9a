import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { projectWith, scan } from '../cli/project';

/** A component that renders only with the project's own value, which no type can give. */
const reader = (name: string) => `import { createContext, useContext } from 'react';
  export const ${name}Context = createContext<any>(null);
  export function ${name}() {
    const value = useContext(${name}Context);
    if (!value) throw new Error('There is no provider');
    if (value.secret !== 42) throw new Error('This is a stand-in');
    value.seen?.();
    return <p>ok</p>;
  }`;
const uses = (name: string, from = './ui') => `import { ${name}Context } from '${from}/${name}';`;
const around = (name: string, value: string) =>
  `<${name}Context.Provider value={${value}}><p /></${name}Context.Provider>`;
/** Leaves a trace in a way that reading cannot see, so that it is not what a file is refused for. */
const trace = (text: string) => `globalThis.trace('${text}');`;

const SUPPLIED = ['Script', 'Helper', 'Mounted', 'Barrel', 'Polled', 'Shared', 'Moved', 'Generated', 'Bare'];
const REFUSED = ['Git', 'Flag', 'Built', 'Awaited'];

/** A module with a class and a schema, and a component that imports only their types. */
const typed = (name: string, file: string, rest: string) => ({
  [`src/${file}.ts`]: `import { z } from 'zod';
    export class Fare { constructor(readonly zone: number) {} label() { return 'zone'; } }
    export const Seat = z.object({ row: z.literal(1) });
    export type Seat = z.infer<typeof Seat>;
    ${rest}`,
  [`src/ui/${name}.tsx`]: `import type { Fare, Seat } from '../${file}';
    export const ${name} = ({ fare, seat }: { fare: Fare; seat: Seat }) => <p>{fare.zone} {seat.row}</p>;`,
});

let folder: string;
let run: Awaited<ReturnType<typeof scan>>;
let traces: string[];

beforeAll(async () => {
  folder = projectWith(['vitest', 'jsdom', 'zod'], {
    ...typed('OfEntry', 'boot', `import show from './mount'; ${trace('typed entry')} show(null);`),
    ...typed('OfScript', 'seed', `import { writeFileSync } from 'node:fs'; writeFileSync('built.txt', '');`),
    ...typed('OfGit', 'generated/types', trace('types ignored by git')),
    ...typed('OfFlag', 'attic/types', trace('types ignored by the flag')),
    ...typed('OfPlain', 'fares', ''),
    ...Object.fromEntries([...SUPPLIED, ...REFUSED].map((name) => [`src/ui/${name}.tsx`, reader(name)])),
    'tsconfig.json': readFileSync(path.join(__dirname, 'shop/tsconfig.json'), 'utf8'),
    'vitest.config.mjs': `export default { test: { environment: 'jsdom', setupFiles: ['./trace.mjs'] } };`,
    'trace.mjs': `import { appendFileSync } from 'node:fs';
      globalThis.trace = (text) => appendFileSync('traces.txt', text + '\\n');`,
    '.gitignore': 'legacy\ngenerated\n*.css.d.ts\n',
    'index.html': 'hand-written',
    'scripts/prerender.tsx': `import * as disk from 'node:fs'; ${uses('Script', '../src/ui')}
      ${trace('script')}
      export const site = { secret: 42 };
      disk.writeFileSync('index.html', String(${around('Script', 'site')}));`,
    'scripts/save.ts': `import { promises } from 'fs';
      const { writeFile: put } = promises;
      export const save = () => (put('built.txt', ''), { secret: 42 });`,
    'scripts/built.tsx': `import { save } from './save'; ${uses('Built', '../src/ui')}
      const built = save();
      export const page = ${around('Built', 'built')};`,
    'src/testing/wrapper.tsx': `${uses('Helper', '../ui')} ${trace('unused helper')}
      export const user = { secret: 42 };
      export const wrapper = () => ${around('Helper', 'user')};`,
    'src/mount.ts': `import { createRoot as start } from 'react-dom/client';
      export default (node: any) => start(document.createElement('div')).render(node);`,
    'src/admin.tsx': `import show from './mount'; ${uses('Mounted')} ${trace('entry behind a helper')}
      export const config = { secret: 42 };
      export const late = await Promise.resolve({ secret: 42 });
      show(${around('Mounted', 'config')});`,
    'src/settings.ts': `export { config as settings } from './admin'; ${trace('importer of an entry')}`,
    'src/barrel.ts': `export * from './settings';`,
    'src/Shell.tsx': `import { settings } from './barrel'; import { late } from './admin'; ${uses('Barrel')} ${uses('Awaited')}
      export const shell = [${around('Barrel', 'settings')}, ${around('Awaited', 'late')}];`,
    'src/BareProvider.tsx': `import { config } from './admin'; ${uses('Bare')} ${trace('provider that imports an entry')}
      export default function BareProvider({ children }: any) {
        return <BareContext.Provider value={config}>{children}</BareContext.Provider>;
      }`,
    'src/shared.ts': `import { existsSync } from 'node:fs'; import { createRoot } from 'react-dom/client';
      import styles from './look.module.css';
      export const later = () => [require('./mount'), require('./absent'), import('./mount'), styles];
      export const confirm = () => createRoot(document.body);
      export const shared: any = { found: existsSync('.') };
      shared.secret = 42;`,
    'src/look.module.css': '.a {}',
    'src/look.module.css.d.ts': 'export default {} as { a: string };',
    'src/ui/Start.tsx': `import show from '../mount'; ${trace('scanned entry')}
      export const Start = () => <p />;
      show(<Start />);`,
    'src/main.tsx': `import { createRoot } from 'react-dom/client'; import { shared } from './shared'; import './Shell';
      ${uses('Polled')} ${uses('Shared')} ${uses('Moved')} ${trace('entry')}
      function poll() {
        ${trace('polling')}
        setInterval(() => { ${trace('tick')} }, 20);
        return { secret: 42, seen() { ${trace('render')} } };
      }
      const poller = poll();
      createRoot(document.body).render(
        [${around('Polled', 'poller')}, ${around('Shared', 'shared')}, ${around('Moved', '{ secret: 42 }')}]);`,
    'legacy/old.tsx': `${uses('Git', '../src/ui')} ${uses('Moved', '../src/ui')}
      export const old = (globalThis.trace('ignored by git'), { secret: 42 });
      export const page = [${around('Git', 'old')}, ${around('Moved', 'old')}];`,
    'src/attic/value.ts': `export const value = (globalThis.trace('ignored by the flag'), { secret: 42 });`,
    'src/flag.tsx': `import { value } from './attic/value'; ${uses('Flag')} export const page = ${around('Flag', 'value')};`,
    'src/generated/schema.ts': 'export const schema = { secret: 42 };',
    'src/ui/Generated.tsx': `import { schema } from '../generated/schema'; ${reader('Generated')}
      export const page = () => ${around('Generated', 'schema')};`,
  });
  run = await scan(folder, ['src/ui', '--ignore=src/attic', '--seed=1', '--runs=10', '--workers=1']);
  traces = readFileSync(path.join(folder, 'traces.txt'), 'utf8').trim().split('\n');
}, 120_000);

it('runs no script, entry, unused helper or ignored file, nor one that imports them', () => {
  expect(traces.filter((it) => !['polling', 'tick', 'render'].includes(it))).toEqual([]);
  expect(readFileSync(path.join(folder, 'index.html'), 'utf8')).toBe('hand-written');
  expect(existsSync(path.join(folder, 'built.txt'))).toBe(false);
});

it.each(SUPPLIED)("still gives %s the project's own value", (name) => {
  expect(run.outcomes[name]).toBe('passed');
});

it.each([
  ['OfEntry', 'src/boot.ts, which mounts'],
  ['OfScript', 'src/seed.ts, which writes'],
  ['OfGit', 'src/generated/types.ts, which is ignored'],
  ['OfFlag', 'src/attic/types.ts, which is ignored'],
])('says why the class and the schema of %s were not loaded', (name, reason) => {
  const { notes } = run.resultOf(name);
  expect(run.outcomes[name]).toBe('passed');
  expect(notes.filter(({ message }) => message.includes(`it needs ${reason}`))).toHaveLength(2);
});

it('loads a harmless file that is imported only for its types', () => {
  expect(run.resultOf('OfPlain')).toMatchObject({ status: 'passed', notes: [] });
});

it("runs a provider's declarations once, and drops their timers with that sample", () => {
  expect(traces.filter((it) => it === 'polling')).toHaveLength(1);
  // The first sample only tries the provider out, without the component.
  expect(traces.lastIndexOf('tick')).toBeLessThan(traces.indexOf('render'));
});

it.each([
  ['Git', 'legacy/old.tsx, which is ignored'],
  ['Flag', 'src/attic/value.ts, which is ignored'],
  ['Built', 'scripts/built.tsx, which writes files'],
  ['Awaited', 'src/admin.tsx, which mounts an application'],
])('says why the provider of %s was not run', (name, reason) => {
  expect(run.outcomes[name]).toBe('needs-setup');
  expect(JSON.stringify(run.resultOf(name).notes)).toContain(`was not run, since it needs ${reason}`);
});
