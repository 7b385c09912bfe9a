import { projectWith, scan } from '../cli/project';

const WORDS = `let words = null;
let label;
exports.start = (given) => void (words = given);
exports.word = () => {
  if (words === null) {
    throw new Error('Call start first.');
  }
  return words[0];
};
exports.check = (label) => {
  if (!label) throw new Error('The label is empty.');
  return label;
};`;

const FILES = {
  'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', moduleResolution: 'bundler' } },
  'node_modules/words/index.js': WORDS,
  'node_modules/forgotten/index.js': WORDS,
  'src/club.tsx': `import { createContext, useEffect, useState } from 'react';
    export const Club = createContext<any>(null);
    export function ClubProvider({ children }: any) {
      const [club, setClub] = useState<any>();
      useEffect(() => window.addEventListener('club', setClub), []);
      return club ? <Club.Provider value={club}>{children}</Club.Provider> : null;
    }`,
  'src/ui.tsx': `import { useContext } from 'react';
    import { check, word } from 'words';
    import * as forgotten from 'forgotten';
    import { Club } from './club';
    export const Started = ({ open }: { open: boolean }) => <p>word {open && word()}</p>;
    export const Unstarted = ({ open }: { open: boolean }) => <p>word {open && forgotten.word()}</p>;
    export const Refused = ({ open }: { open: boolean }) => <p>label {open && check('')}</p>;
    export const Name = () => <p>club {useContext(Club).name.trim()}</p>;
    export const First = ({ rows }: { rows: string[] }) => <p id={useContext(Club).id}>row {rows[0].length}</p>;
    export const Outside = () => <p>club {useContext(Club).name}</p>;`,
  'src/me.ts': `import { useQuery } from '@tanstack/react-query';
    const load = (): Promise<{ name: string }> => fetch('/me').then((it) => it.json());
    export const useMe = () => useQuery({ queryKey: ['me'], queryFn: load });`,
  'src/always.tsx': `import { useForm } from 'react-hook-form';
    import { useMe } from './me';
    const rows: { id: string }[] = [];
    export const Awaiting = ({ title }: { title: string }) => <p title={title}>{useMe().data!.name} {rows[0].id}</p>;
    export function Form() {
      const { formState: { errors } } = useForm<{ email: string }>();
      return <p>{errors.email!.message}</p>;
    }`,
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
    import { start } from 'words';
    import { ClubProvider } from './club';
    import { First, Name, Outside, Refused, Started, Unstarted } from './ui';
    import { Awaiting, Form } from './always';
    import { useMe } from './me';
    function SignedIn({ children }: any) {
      const { data } = useMe();
      if (!data) return null;
      return <main>{children}</main>;
    }
    declare const page: { open: boolean; rows: string[] };
    start(['a']);
    createRoot(document.body).render(<main>
      <Started open={page.open} /><Unstarted open={page.open} /><Refused open={page.open} />
      <ClubProvider><Name /><First rows={page.rows} /></ClubProvider><Outside />
      <SignedIn><Awaiting title="a" /></SignedIn><Form />
    </main>);`,
};

let run: Awaited<ReturnType<typeof scan>>;

beforeAll(async () => {
  const folder = projectWith(['jest', 'jest-environment-jsdom', '@tanstack/react-query', 'react-hook-form'], FILES);
  run = await scan(folder, ['src/ui.tsx', 'src/always.tsx', '--seed=1', '--runs=12', '--workers=1']);
}, 180_000);

describe("a package's refusal in a branch", () => {
  it('is a lack if the package only waits for the entry to start it', () => {
    expect(run.resultOf('Started')).toMatchObject({ status: 'needs-setup', findings: [{ rule: 'missing-global' }] });
  });

  it('fails if the entry does not import the package', () => expect(run.outcomes.Unstarted).toBe('failed'));

  it('fails if it is of a value that the component gave', () => expect(run.outcomes.Refused).toBe('failed'));
});

describe('a context with no type, whose provider shows no children', () => {
  it('gets a stand-in', () => expect(run.outcomes.Name).toBe('passed'));

  it("lets the component's own crash be found", () => {
    const errors = run.resultOf('First').findings.filter(({ severity }) => severity === 'error');
    expect(errors.map(({ rule, error }) => [rule, error.message])).toEqual([
      ['edge', expect.stringContaining("'length'")],
    ]);
  });

  it('gets none outside the provider', () => expect(run.outcomes.Outside).not.toBe('passed'));
});

it.each([
  ['Awaiting', 'though its first run came before the reply that its layout waits for'],
  ['Form', 'on the state that a form starts with'],
])('fails %s for a crash in every render, %s', (name) => {
  const { status, findings } = run.resultOf(name);
  expect([status, findings[0]?.rule]).toEqual(['failed', 'every-render']);
});
