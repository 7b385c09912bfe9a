// Data flows one way: a folder under lib/ may import only from the folders before it, and no files import in a circle.
// integrations/ is handed what it needs of later folders, so it may import their types. No other code names a library.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ORDER =
  'platform values schema integrations read generate shrink render judge search load setup data examine engine report api adapters scan cli'.split(
    ' ',
  );
const FORBIDDEN = {
  generate: ['read'],
  shrink: ['read'],
  render: ['schema', 'read', 'generate', 'shrink'],
};
const PACKAGE_OWNERS = { typescript: 'read/typescript/', vitest: 'adapters/', '@fast-check/jest': 'adapters/' };
const IMPORT = /(?:^(?:import|export|\}) [^'`]*?\bfrom |^import |\b(?:require|import)\()'([^']+)'/gm;

const lib = process.argv[2] ?? fileURLToPath(new URL('../lib', import.meta.url));
const folderOf = (file) => file.split('/')[0];
const targetOf = (file, specifier) => path.posix.join(path.posix.dirname(file), specifier);

function isAllowed(file, specifier) {
  if (!specifier.startsWith('.')) {
    if (folderOf(file) === 'integrations') return specifier.startsWith('node:');
    const name = Object.keys(PACKAGE_OWNERS).find((owned) => `${specifier}/`.startsWith(`${owned}/`));
    return !name || file.startsWith(PACKAGE_OWNERS[name]) || (file.startsWith('scan/') && name !== 'typescript');
  }
  const from = folderOf(file);
  const to = folderOf(targetOf(file, specifier));
  if (from === file) return true; // The entry points join everything.
  return ORDER.includes(to) && ORDER.indexOf(to) <= ORDER.indexOf(from) && !FORBIDDEN[from]?.includes(to);
}

function refuse(message) {
  console.error(message);
  process.exitCode = 1;
}

/** Each file of integrations/ is named after its library. A name that is also a plain word counts only as a path or a prefix. */
const PLAIN_WORDS = ['next', 'moment', 'decimal', 'immutable', 'temporal'];
const WITHOUT_A_FILE = ['tanstack', 'rtk', 'radix', 'emotion', 'material-ui', 'mantine'];
const LIBRARY = new RegExp(
  readdirSync(new URL('../lib/integrations', import.meta.url))
    .map((name) => path.parse(name).name)
    .filter((name) => !['contract', 'index', 'shapes'].includes(name))
    .concat(WITHOUT_A_FILE)
    .map((name) => {
      if (PLAIN_WORDS.includes(name)) return `['/]${name}['/-]|\\b${name.toUpperCase()}_`;
      const capitalised = name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
      return `(?:\\b${name}|\\b${name.toUpperCase()}(?![A-Z])|${capitalised})(?![a-z])`;
    })
    .join('|'),
);

const specifiersByFile = new Map();
for (const entry of readdirSync(lib, { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
  const file = entry.replaceAll(path.sep, '/');
  let code = readFileSync(path.join(lib, entry), 'utf8').replace(/\/\*\*[^]*?\*\/|(?:^|\s)\/\/ .*/g, '');
  if (folderOf(file) === 'integrations') code = code.replace(/^import type [^;]*;/gm, '');
  else if (LIBRARY.test(code))
    refuse(`lib/${file} names a library (${LIBRARY.exec(code)[0]}). Make that a facet in lib/integrations/.`);
  specifiersByFile.set(file, new Set([...code.matchAll(IMPORT)].map((match) => match[1])));
}

const checked = new Set();

function check(file, importers) {
  if (importers.includes(file)) {
    return refuse(
      `These files import in a circle: ${[...importers.slice(importers.indexOf(file)), file].join(' → ')}.`,
    );
  }
  if (checked.has(file)) return;
  checked.add(file);
  for (const specifier of specifiersByFile.get(file)) {
    if (!isAllowed(file, specifier))
      refuse(`lib/${file} may not import ${specifier}. The order is: ${ORDER.join(', ')}.`);
    if (!specifier.startsWith('.')) continue;
    const imported = ['.ts', '.tsx', '/index.ts'].map((ending) => targetOf(file, specifier) + ending);
    for (const other of imported.filter((it) => specifiersByFile.has(it))) check(other, [...importers, file]);
  }
}

for (const file of specifiersByFile.keys()) check(file, []);
