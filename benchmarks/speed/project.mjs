// The project in which speed is measured. It installs fuzz-prop from its tarball, as a user would.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { scratchProject, writeFiles } from '../../scripts/scratch-project.mjs';
import { buildPackage, REACT_19, TSCONFIG, versionsOf } from '../shared/project.mjs';
import { writeSources } from '../shared/sources.mjs';

export const JEST_FILES = 30;
export const USUAL_SIZES = { components: 5, props: 30, items: 20 };

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const JEST_CONFIG = {
  testEnvironment: 'jsdom',
  transform: {
    '\\.tsx$': ['@swc/jest', { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } }],
  },
};

/** Each type, with an expression that relies on it. */
const PROP_KINDS = [
  ['string', '.trim()'],
  ['number', '.toFixed(1)'],
  ['boolean', '.toString()'],
  ['string[]', '.join()'],
  ["'small' | 'medium' | 'large'", '.toUpperCase()'],
  ['{ id: number; name: string }', '.name.trim()'],
];

function componentSource(name, propCount) {
  const kind = (index) => PROP_KINDS[index % PROP_KINDS.length];
  const mark = (index) => (index % 4 === 0 ? '' : '?');
  return `function ${name}(props: { ${times(propCount, (index) => `p${index}${mark(index)}: ${kind(index)[0]}`).join('; ')} }) {
  return <p>${times(propCount, (index) => `{props.p${index}${mark(index)}${kind(index)[1]}}`).join(' ')}</p>;
}`;
}

const checksOf = (declarations, calls) => `import { arbitraryOf, checkComponent, fc } from 'fuzz-prop/core';
${declarations.join('\n')}
export const checks = [\n${calls.map((call) => `  (seed: number) => ${call},\n`).join('')}];`;

/** The time limit is raised so that a slow machine still makes all 100 runs at the large size. */
const SCALED = {
  components: (count) =>
    checksOf(
      times(count, (index) => componentSource(`Card${index}`, USUAL_SIZES.props)),
      times(count, (index) => `checkComponent(Card${index}, { seed })`),
    ),
  props: (count) => checksOf([componentSource('Card', count)], ['checkComponent(Card, { seed, timeLimit: 100_000 })']),
  items: (count) =>
    checksOf(
      ["import { Invoice, type Line } from './Invoice';"],
      [
        `checkComponent(Invoice, { seed, timeLimit: 100_000, props: { lines: fc.array(arbitraryOf<Line>(), { minLength: ${count}, maxLength: ${count} }) } })`,
      ],
    ),
};

const describing = (imports, component) => `${imports}
export const read = () => {
  const { describeProps } = require('fuzz-prop/core') as typeof import('fuzz-prop/core');
  return describeProps(${component});
};`;

const besideBareLoop = (imports, component) => `${imports}
import { checkComponent } from 'fuzz-prop/core';
import { sidesOf } from './bare-loop';
export const sides = (seed: number) => sidesOf(${component}, (options) => checkComponent(${component}, options), seed);`;

export function createProject() {
  buildPackage();
  const folder = scratchProject('speed', {
    ...REACT_19,
    ...versionsOf('jest', 'jest-environment-jsdom', '@swc/core', '@swc/jest', '@fast-check/jest'),
    ...versionsOf('@mui/material', '@emotion/react', '@emotion/styled'),
    'react-docgen-typescript': '2.4.0',
    typescript: '6.0.3',
  });
  rmSync(path.join(folder, 'src'), { recursive: true, force: true });
  writeFiles(folder, { 'tsconfig.json': TSCONFIG, 'jest.config.json': JSON.stringify(JEST_CONFIG) });
  for (let index = 0; index < JEST_FILES; index++) {
    for (const name of ['Invoice.tsx', 'fuzzed.test.tsx', 'by-hand.test.tsx']) {
      // Each copy has types of its own, so that nothing read for one file serves another.
      const text = fixture(name).replaceAll('reference', `reference${index}`);
      writeFiles(folder, { [`src/jest/${index}/${name}`]: text });
    }
  }
  const importInvoice = "import { Invoice } from './Invoice';";
  const importButton = "import Button from '@mui/material/Button';";
  writeSources(folder, {
    'src/Invoice.tsx': fixture('Invoice.tsx'),
    'src/WrappedButton.tsx': fixture('WrappedButton.tsx'),
    'src/bare-loop.tsx': fixture('bare-loop.tsx'),
    'src/small-runs.tsx': besideBareLoop(importInvoice, 'Invoice'),
    'src/button-runs.tsx': besideBareLoop(importButton, 'Button'),
    'src/read-small.tsx': describing(importInvoice, 'Invoice'),
    'src/read-button.tsx': describing(importButton, 'Button'),
    'src/invoice-runs.tsx': checksOf([importInvoice], ['checkComponent(Invoice, { seed })']),
  });
  for (const [what, usual] of Object.entries(USUAL_SIZES)) {
    for (const size of [usual, usual * 10]) writeSources(folder, { [`src/${what}-${size}.tsx`]: SCALED[what](size) });
  }
  return folder;
}
