// Data flows one way: a folder under lib/ may import only from the folders before it.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ORDER = ['values', 'schema', 'store', 'read', 'generate', 'render', 'report', 'run', 'adapters', 'cli'];
const FORBIDDEN = { render: ['schema', 'read', 'generate'] };
const PACKAGE_OWNERS = { typescript: 'read/typescript/', vitest: 'adapters/', '@fast-check/jest': 'adapters/' };

const lib = process.argv[2] ?? fileURLToPath(new URL('../lib', import.meta.url));
const folderOf = (file) => file.split('/')[0];

function isAllowed(file, specifier) {
  if (!specifier.startsWith('.')) {
    const name = Object.keys(PACKAGE_OWNERS).find((owned) => `${specifier}/`.startsWith(`${owned}/`));
    return !name || file.startsWith(PACKAGE_OWNERS[name]) || (file.startsWith('cli/') && name !== 'typescript');
  }
  const from = folderOf(file);
  const to = folderOf(path.posix.join(path.posix.dirname(file), specifier));
  if (from === file) return true; // The entry points join everything.
  return ORDER.includes(to) && ORDER.indexOf(to) <= ORDER.indexOf(from) && !FORBIDDEN[from]?.includes(to);
}

for (const entry of readdirSync(lib, { recursive: true })) {
  if (!/\.tsx?$/.test(entry)) continue;
  const file = entry.replaceAll(path.sep, '/');
  const code = readFileSync(path.join(lib, entry), 'utf8').replace(/\/\*\*[^]*?\*\//g, '');
  for (const [, specifier] of code.matchAll(
    /(?:^(?:import|export|\}) [^'`]*?\bfrom |^import |\b(?:require|import)\()'([^']+)'/gm,
  )) {
    if (isAllowed(file, specifier)) continue;
    console.error(`lib/${file} may not import ${specifier}. The order is: ${ORDER.join(', ')}.`);
    process.exitCode = 1;
  }
}
