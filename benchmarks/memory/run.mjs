// Does memory stay flat while one process fuzzes component after component?
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readFlags } from '../shared/flags.mjs';
import { cacheFolderOf } from '../shared/isolate.mjs';
import { addFuzzProp, buildPackage, install, REACT_19 } from '../shared/project.mjs';
import { writeSources } from '../shared/sources.mjs';
import { printTable } from '../shared/table.mjs';

const { components, runs, control } = readFlags({ components: 1000, runs: 100, control: false });
const PER_FILE = 20;
/** Growth beyond this, from the first quarter to the end, fails the benchmark. */
const TOLERANCE = 1.1;

/** Each is a function of its own, with a prop of its own, so that nothing can be shared between two of them. */
const BODIES = [
  (prop) => `return <ul title={title}>{${prop}.map((item, index) => <li key={index}>{item}</li>)}</ul>;`,
  (prop) => `const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const tick = () => setTicks((it) => it + 1);
    const timer = setInterval(tick, 2000);
    window.addEventListener('resize', tick);
    return () => (clearInterval(timer), window.removeEventListener('resize', tick));
  }, []);
  return <p title={title}>{ticks + ${prop}.length}</p>;`,
  (prop) => `const [items, setItems] = useState<string[]>([]);
  useEffect(() => void Promise.resolve(${prop}).then(setItems), [${prop}]);
  return createPortal(<p title={title}>{items}</p>, document.body);`,
  (prop) => `return <p title={title}>{${prop}[0].trim()}</p>;`,
];

function fileSource(first, count) {
  const indices = Array.from({ length: count }, (_, offset) => first + offset);
  const declarations = indices.map(
    (index) => `function Widget${index}({ title, items${index} }: { title?: string; items${index}: string[] }) {
  ${BODIES[index % BODIES.length](`items${index}`)}
}`,
  );
  return `import { checkComponent } from 'fuzz-prop/core';
import { useEffect, useState } from 'react';
import { createPortal } from 'react-dom';

${declarations.join('\n\n')}

export const checks = [
${indices.map((index) => `  () => checkComponent(Widget${index}, { seed: ${index}, numRuns: ${runs} }),`).join('\n')}
];
`;
}

buildPackage();
const folder = install('memory', REACT_19);
addFuzzProp(folder);
const files = [];
for (let first = 0; first < components; first += PER_FILE) {
  files.push(`./src/widgets-${first}.tsx`);
  writeSources(folder, { [path.normalize(files.at(-1))]: fileSource(first, Math.min(PER_FILE, components - first)) });
}

const script = fileURLToPath(new URL('measure.mjs', import.meta.url));
const output = execFileSync(process.execPath, ['--expose-gc', script, JSON.stringify({ files, control })], {
  cwd: folder,
  env: { ...process.env, NODE_ENV: 'test', FUZZ_PROP_CACHE_DIR: cacheFolderOf(folder) },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const readings = JSON.parse(output);
const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);
const every = Math.ceil(readings.length / 10);
printTable(
  ['Components', 'Renders', 'Failed', 'Heap after collection (MB)', 'Resident (MB)'],
  readings
    .filter((_, index) => (index + 1) % every === 0 || index === readings.length - 1)
    .map(({ checked, renders, failed, heap, rss }) => [checked, renders, failed, megabytes(heap), megabytes(rss)]),
);

const [early, last] = [readings[Math.max(0, Math.ceil(readings.length / 4) - 1)], readings.at(-1)];
const ratio = last.heap / early.heap;
console.log(`Heap after ${last.checked} components: ${ratio.toFixed(2)} times that after ${early.checked}.`);
if (ratio > TOLERANCE) {
  console.error(`That is more than ${TOLERANCE}: memory does not stay flat.`);
  process.exitCode = 1;
}
