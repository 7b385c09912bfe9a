import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const root = path.join(__dirname, '../..');
const read = (file: string) => readFileSync(path.join(root, file), 'utf8');
const filesIn = (folder: string, end: string) =>
  readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(end))
    .map((name) => path.join(folder, name));
const captured = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, it]) => it);

it('has a remedy for the code of each note, and for no other', () => {
  const source = filesIn('lib', '.ts').map(read).join('\n');
  const codes = [
    ...captured(source, /(?:\bcode: |\buntyped\(\s*|\.note\(\s*)'([a-z]+(?:-[a-z]+)+|shallow|unconfirmed)'/g),
    ...captured(read('lib/render/notes.ts'), /^ {2}'([a-z-]+)':/gm),
  ];
  const listed = captured(read('docs/troubleshooting.md'), /^\| `([a-z-]+)`/gm);
  expect(listed.toSorted()).toEqual([...new Set(codes)].toSorted());
});

it.each(['README.md', ...filesIn('docs', '.md')])('links from %s only to files and headings that exist', (page) => {
  const anchorsOf = (file: string) =>
    captured(read(file), /^#+ (.*)/gm).map((it) =>
      it
        .toLowerCase()
        .replaceAll(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = captured(read(page).replaceAll(/^```[^]*?^```|`[^`\n]*`/gm, ''), /\]\((?!https?:)([^)]+)\)/g);
  const broken = links.filter((link) => {
    const [name, anchor] = link.split('#');
    const file = name ? path.join(path.dirname(page), name) : page;
    return !existsSync(path.join(root, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

it('describes each folder of the source', () => {
  const folders = readdirSync(path.join(root, 'lib')).filter((name) => !name.includes('.'));
  const table = /^## Folders\n[^]*?^## /m.exec(read('docs/architecture.md'))![0];
  const described = captured(table, /^\| (`[^|]*)/gm).flatMap((cell) => captured(cell, /`(\w+)\/`/g));
  expect(described.toSorted()).toEqual(folders.toSorted());
});
