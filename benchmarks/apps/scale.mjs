// Time and memory of a scan at ten times the components, callers or providers. See README.md.
import { execFileSync, spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../../scripts/scratch-project.mjs';
import { readFlags } from '../shared/flags.mjs';
import { addFuzzProp, buildPackage, install, REACT_19, versionsOf } from '../shared/project.mjs';
import { median, printTable } from '../shared/table.mjs';

const { size, rounds } = readFlags({ size: 20, rounds: 3 });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const filesOf = (count, name, text) =>
  Object.fromEntries(times(count, (index) => [`src/${name}${index}.tsx`, text(index)]));

/** For a count: the project's files, and the paths to scan. */
const SHAPES = {
  components: (count) => [
    filesOf(
      count,
      'Card',
      (n) =>
        `export const Card${n} = (props: { title: string; tags?: string[] }) => <p title={props.title}>{props.tags?.join()}</p>;`,
    ),
    'src',
  ],
  callers: (count) => [
    {
      'src/First.tsx': 'export const First = ({ words }: { words: string[] }) => <i>{words[0].length}</i>;',
      ...filesOf(
        count,
        'Page',
        (n) => `import { First } from './First';\nexport const Page${n} = () => <First words={['w${n}']} />;`,
      ),
    },
    'src/First.tsx',
  ],
  providers: (count) => [
    {
      ...filesOf(
        count,
        'context',
        (n) => `import { createContext, type ReactNode, useContext } from 'react';
const Context = createContext<{ name: string } | null>(null);
export const Provider${n} = ({ children }: { children: ReactNode }) => <Context value={{ name: 'a' }}>{children}</Context>;
export const useName${n} = () => useContext(Context)!.name;`,
      ),
      'src/App.tsx': `${times(count, (n) => `import { Provider${n} } from './context${n}';`).join('\n')}
import { Name } from './Name';
export const App = () => ${times(count, (n) => `<Provider${n}>`).join('')}<Name />${times(count, (n) => `</Provider${count - 1 - n}>`).join('')};`,
      'src/Name.tsx': `import { useName${count - 1} } from './context${count - 1}';\nexport const Name = () => <b>{useName${count - 1}()}</b>;`,
    },
    'src/Name.tsx',
  ],
};

/** The resident memory of a process and all below it, in MB. */
function memoryOf(root) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const processes = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const family = new Set([root]);
  for (const parent of family) for (const [pid, ppid] of processes) if (ppid === parent) family.add(pid);
  return processes.reduce((sum, [pid, , rss]) => sum + (family.has(pid) ? rss / 1024 : 0), 0);
}

async function measure(folder, [files, scanned]) {
  for (const name of ['src', 'node_modules/.cache']) rmSync(path.join(folder, name), { recursive: true, force: true });
  writeFiles(folder, files);
  const start = performance.now();
  const args = ['node_modules/fuzz-prop/dist/cli.js', scanned, '--seed=1'];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: 'ignore' });
  let memory = 0;
  const timer = setInterval(() => (memory = Math.max(memory, memoryOf(child.pid))), 200);
  const code = await new Promise((resolve) => child.on('exit', resolve));
  clearInterval(timer);
  if (code !== 0) throw new Error(`In ${folder}, node ${args.join(' ')} exited with ${code}.`);
  return { seconds: (performance.now() - start) / 1000, memory };
}

buildPackage();
const folder = install('scale', { ...REACT_19, ...versionsOf('vitest', 'jsdom') });
addFuzzProp(folder);
const rows = [];
for (const [name, shape] of Object.entries(SHAPES)) {
  const pairs = [];
  while (pairs.length < rounds)
    pairs.push([await measure(folder, shape(size)), await measure(folder, shape(10 * size))]);
  const cell = (key) => {
    const ratios = pairs.map(([small, large]) => large[key] / small[key]).sort((a, b) => a - b);
    const usual = median(pairs.map(([small]) => small[key]));
    return [usual.toFixed(1), `${median(ratios).toFixed(1)}× (${ratios[0].toFixed(1)}–${ratios.at(-1).toFixed(1)})`];
  };
  rows.push([`${size} → ${10 * size} ${name}`, ...cell('seconds'), ...cell('memory')]);
}
printTable(['Growth', 'Seconds', 'At ten times', 'Peak MB', 'At ten times'], rows);
