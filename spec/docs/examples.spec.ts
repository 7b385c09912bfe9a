// Runs each tsx and jsx block of the manual as a test file of its own.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { runJest } from '../adapters/run-jest';

const root = path.join(__dirname, '../..');
const PAGES = [
  'README.md',
  ...readdirSync(path.join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const IMPORTS = `
import { arbitraryOf, checkComponent, configure, describeProps, fc, fromHook, fuzzComponent, fuzzProp, generateProps, propsOf, standIn } from 'fuzz-prop';
import PropTypes from 'prop-types';
import { z } from 'zod';
import { Badge, CartBadge, Invite, Money, Price, PriceList, Providers, Row, ThemedButton, Total, useCart } from '../shop';
`;

const folder = path.join(__dirname, 'generated');
const blocks = PAGES.flatMap((page) =>
  [...readFileSync(path.join(root, page), 'utf8').matchAll(/^```([tj]sx?)\n([^]*?)^```/gm)].map(
    ([, language, code], index) => ({ name: `${path.basename(page, '.md')}-${index + 1}.example.${language}`, code }),
  ),
);
let files: any[];

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  for (const { name, code } of blocks) {
    const types = name.endsWith('.tsx') ? "import type { Item, Order } from '../shop';\n" : '';
    // A block may show a module, and then its test.
    const [, module, test = code] = /^\/\/ \w+\.tsx\n([^]*)^\/\/ \w+\.test\.tsx\n([^]*)/m.exec(code) ?? [];
    const exported = [...(module ?? '').matchAll(/^export const (\w+)/gm)].map(([, it]) => it);
    const own = module ? `import { ${exported.join()} } from './module-${name}';\n`.replace('.example.tsx', '') : '';
    if (module)
      writeFileSync(path.join(folder, `module-${name.replace('.example', '')}`), `import { z } from 'zod';\n${module}`);
    writeFileSync(
      path.join(folder, name),
      IMPORTS + types + own + test.replaceAll(/^import .* '(\.|fuzz-prop).*\n/gm, ''),
    );
  }
  try {
    ({ files } = runJest(
      folder,
      { testMatch: ['**/*.example.[tj]s?(x)'], testEnvironment: 'jsdom' },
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
  const readme = readFileSync(path.join(root, 'README.md'), 'utf8');
  const shown = /^```\n(PriceList crashed[^]*?)^(Warning|Replay)/m.exec(readme)![1];
  const withoutPaths = (text: string) => text.replaceAll(/\(\S+\/|^ +/gm, '');
  expect(withoutPaths(resultOf('README-1.example.tsx').message)).toContain(withoutPaths(shown));
});

it.each(blocks.slice(1))('passes $name', ({ name }) => {
  // Jest calls a file "focused" if it passes with a skipped test.
  expect(resultOf(name)).toMatchObject({ status: expect.stringMatching(/passed|focused/), message: '' });
});
