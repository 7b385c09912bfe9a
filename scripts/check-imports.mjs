// Data flows one way: a folder under lib/ may import only from the folders before it, and no files import in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ORDER =
  'platform values schema libraries read generate shrink render judge search load setup data examine engine report api adapters scan cli'.split(
    ' ',
  );
const FORBIDDEN = {
  generate: ['read'],
  shrink: ['read'],
  render: ['schema', 'libraries', 'read', 'generate', 'shrink'],
};
const PACKAGE_OWNERS = { typescript: 'read/typescript/', vitest: 'adapters/', '@fast-check/jest': 'adapters/' };
const IMPORT = /(?:^(?:import|export|\}) [^'`]*?\bfrom |^import |\b(?:require|import)\()'([^']+)'/gm;

const lib = process.argv[2] ?? fileURLToPath(new URL('../lib', import.meta.url));
const folderOf = (file) => file.split('/')[0];
const targetOf = (file, specifier) => path.posix.join(path.posix.dirname(file), specifier);

function isAllowed(file, specifier) {
  if (!specifier.startsWith('.')) {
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

const specifiersByFile = new Map();
for (const entry of readdirSync(lib, { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
  const code = readFileSync(path.join(lib, entry), 'utf8').replace(/\/\*\*[^]*?\*\//g, '');
  specifiersByFile.set(entry.replaceAll(path.sep, '/'), new Set([...code.matchAll(IMPORT)].map((match) => match[1])));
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
