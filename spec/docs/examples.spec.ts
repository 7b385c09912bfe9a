// Runs each tsx and jsx block of these pages as a test file of its own.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { runJest } from '../adapters/run-jest';

const PAGES = [
  'README.md',
  ...['api', 'failures', 'types', 'prop-types', 'rendering', 'arbitraries'].map((name) => `docs/${name}.md`),
];
const IMPORTS = `
import { arbitraryOf, checkComponent, configure, describeProps, fc, fuzzComponent, fuzzProp, generateProps, propsOf } from 'fuzz-prop';
import PropTypes from 'prop-types';
import { Badge, Money, Price, PriceList, Providers, Row, ThemedButton, Total } from '../shop';
`;

const folder = path.join(__dirname, 'generated');
const blocks = PAGES.flatMap((page) =>
  [...readFileSync(path.join(__dirname, '../..', page), 'utf8').matchAll(/^```([tj]sx)\n([^]*?)^```/gm)].map(
    ([, language, code], index) => ({ name: `${path.basename(page, '.md')}-${index + 1}.example.${language}`, code }),
  ),
);
let files: any[];

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  for (const { name, code } of blocks) {
    const types = name.endsWith('.tsx') ? "import type { Order } from '../shop';\n" : '';
    writeFileSync(path.join(folder, name), IMPORTS + types + code.replaceAll(/^import .* '(\.|fuzz-prop).*\n/gm, ''));
  }
  try {
    ({ files } = runJest(
      folder,
      { testMatch: ['**/*.example.[tj]sx'], testEnvironment: 'jsdom' },
      '--seed=1',
      '-i',
      '--testTimeout=60000',
    ));
  } finally {
    rmSync(folder, { recursive: true });
  }
}, 240_000);

const resultOf = (name: string) => files.find((file) => file.name.endsWith(name));

it("fails the README's first example with the report that it shows", () => {
  const readme = readFileSync(path.join(__dirname, '../../README.md'), 'utf8');
  const shown = /^```\n(PriceList crashed[^]*?)^(Warning|Replay)/m.exec(readme)![1];
  const withoutPaths = (text: string) => text.replaceAll(/\(\S+\/|^ +/gm, '');
  expect(withoutPaths(resultOf('README-1.example.tsx').message)).toContain(withoutPaths(shown));
});

it.each(blocks.slice(1))('passes $name', ({ name }) => {
  // Jest calls a file "focused" if it passes with a skipped test.
  expect(resultOf(name)).toMatchObject({ status: expect.stringMatching(/passed|focused/), message: '' });
});
