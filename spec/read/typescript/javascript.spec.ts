import { notationOf } from './notation';
import { Project } from './project';

const doc = (...tags: string[]): string => `/**\n${tags.map((tag) => ` * ${tag}\n`).join('')} */`;

const JSDOC: [what: string, comment: string, code: string, schema: string][] = [
  [
    'an object type',
    doc('@param {{ name: string, age?: number }} props'),
    'function $({ name, age = 1 }) {}',
    '{name: string; age?: number = 1}',
  ],
  [
    'a typedef',
    `${doc('@typedef {Object} Props', '@property {string} name', '@property {number} [age]')}\n${doc('@param {Props} props')}`,
    'const $ = (props) => null',
    '{name: string; age?: number}',
  ],
  ['a type tag', doc("@type {import('react').FC<{ name: string }>}"), 'const $ = ({ name }) => null', '{name: string}'],
  [
    'dotted names',
    doc(
      '@param {Object} props',
      '@param {string} [props.x]',
      '@param {Object[]} props.rows',
      '@param {number} props.rows[].id',
    ),
    'function $(props) {}',
    '{x?: string; rows: {id: number}[]}',
  ],
  ['dotted names with no head', doc('@param {string} props.x'), 'function $(props) {}', '{x: string}'],
  [
    'one tag per prop',
    doc(
      'Greets.',
      '@param {string} name - Who.',
      '@param {number | undefined} age',
      '@param {boolean} [loud]',
      '@param {number} size',
    ),
    'function $({ name, age, loud, size = 2 }) {}',
    '{name: string; age?: number; loud?: boolean; size?: number = 2}',
  ],
  ['one tag for the only prop', doc('@param {string[]} items'), 'const $ = ({ items }) => null', '{items: string[]}'],
  [
    'one tag per prop under a head',
    doc('@param {object} props', '@param {string} name'),
    'function $({ name }) {}',
    '{name: string}',
  ],
  [
    'Closure spellings',
    doc(
      '@param {{ a: ?number, b: !Array.<string>, c: Object.<string, number>, d: *, e: function(string): number, f: function(), g: ?, h: bool }} props',
    ),
    'function $(props) {}',
    '{a: number | null; b: string[]; c: {[string]: number}; d: any; e: () => number; f: () => undefined; g: any; h: boolean}',
  ],
  [
    "React's names without an import",
    doc('@param {{ a: React.ReactNode, b: ReactNode, c: JSX.Element }} props'),
    'function $(props) {}',
    '{a: node; b: node; c: element}',
  ],
  [
    'a comment outside memo',
    doc('@param {{ name: string }} props'),
    'const $ = memo((props) => null)',
    '{name: string}',
  ],
  ['a class', doc('@extends {Component<{ name: string }>}'), 'class $ extends Component {}', '{name: string}'],
  [
    'a template',
    doc('@template T', '@param {{ rows: T[], column: keyof T }} props'),
    'function $(props) {}',
    '{rows: {id: number; name: string}[]; column: "id" | "name"}',
  ],
  [
    'an undocumented prop',
    doc('@param {string} name'),
    'function $({ name, size = 2 }) {}',
    '{name: string; size?: ~number = 2}',
  ],
];

const UNTYPED: [what: string, code: string, schema: string][] = [
  [
    'defaults',
    "function $({ a = 1, b = '', c = false, d = ['x'], e = () => {} }) {}",
    '~{a?: ~number = 1; b?: ~string = ""; c?: ~boolean = false; d?: ~~string[]; e?: ~() => undefined}',
  ],
  [
    'methods',
    'const $ = (props) => props.price.toFixed(2) + props.name.trim() + props.day.getTime()',
    '~{price: ~number; name: ~string; day: ~Date}',
  ],
  [
    'items and members',
    'const $ = ({ users }) => users.map(({ address }) => <p>{address.city}</p>)',
    '~{users: ~~{address: ~{city: ~node}}[]}',
  ],
  [
    'guards',
    'const $ = ({ user, tags, onPick }) => <p onClick={onPick}>{user && user.id * 2}{tags?.length}</p>',
    '~{user?: ~{id: ~number}; tags?: ~string; onPick?: ~() => undefined}',
  ],
  [
    'comparisons',
    "const $ = forwardRef(({ tone }, ref) => (tone === 'loud' ? <b /> : null))",
    '~{tone?: ~"loud" | string}',
  ],
  [
    'a class',
    'class $ extends Component { static defaultProps = { step: 2 }; render() { const { items } = this.props; return items.join(); } }',
    '~{items: ~(~string | number)[]; step?: ~number = 2}',
  ],
  ['a shadowed name', 'const $ = ({ id }) => [1].map((id) => id.toFixed())', '~{id?: ~string | number}'],
];

describe.each([
  ['with', ['@types/react']],
  ['without', []],
])('%s @types/react', (_, packages) => {
  const sources = [
    ...JSDOC.map(([, comment, code]) => `${comment}\nexport ${code}`),
    ...UNTYPED.map(([, code]) => `export ${code}`),
  ];
  const text = sources.map((source, index) => source.replace('$', `C${index}`)).join('\n');
  const project = new Project(
    {
      'all.jsx': `import { Component, forwardRef, memo } from 'react';\n${text}`,
      'old.js': '/** @param {{ a: 1 }} props */\nmodule.exports = function Old(props) {};',
    },
    packages,
  );

  it.each(JSDOC.map(([what, , , schema], index) => [what, schema, index] as const))(
    'reads JSDoc: %s',
    (_what, schema, index) => {
      const model = project.read('all.jsx', `C${index}`);
      expect([model.source, notationOf(model)]).toEqual(['jsdoc', schema]);
    },
  );

  it.each(UNTYPED.map(([what, , schema], index) => [what, schema, index] as const))(
    'infers from %s, and says so',
    (_what, schema, index) => {
      const model = project.read('all.jsx', `C${JSDOC.length + index}`);
      expect([model.source, notationOf(model)]).toEqual(['inferred', schema]);
      expect(model.notes.map(({ code }) => code)).toEqual(['inferred-props']);
    },
  );

  it('reads module.exports as the default export', () => {
    expect(notationOf(project.read('old.js', 'default'))).toBe('{a: 1}');
  });
});
