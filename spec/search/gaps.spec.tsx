// Each place in nested data that may hold nothing is tried, at every seed.
import { checkComponent } from '../../lib/core';
import type { Plan } from './fixtures/plan';
import { seeds } from './seeds';

type Maybe<Type> = Type | null;
interface Person {
  login: string;
  name: Maybe<string>;
  company?: Maybe<{ title: Maybe<string>; city: Maybe<string> }>;
  extra: any;
}
interface Ticket {
  title: string;
  state: 'open' | 'closed';
  author: Maybe<Person>;
  labels: Maybe<{ nodes: Maybe<Maybe<{ colour: Maybe<string> }>[]> }>;
  milestone: Maybe<{ due: Maybe<string>; owner: Maybe<Person> }>;
}
interface Reply {
  board: Maybe<{ owner: Maybe<Person>; tickets: Maybe<{ edges: Maybe<Maybe<{ node: Maybe<Ticket> }>[]> }> }>;
}
type Wide<Last> = Partial<Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g', Last>> & { h: Last };
type Props = { reply: Reply; compact?: boolean; heading: string };

const SEEDS = Number(process.env.SEEDS ?? 3);
const ticketsIn = ({ board }: Reply) => board?.tickets?.edges?.flatMap((edge) => edge?.node ?? []) ?? [];

async function misses(
  search: (seed: number) => ReturnType<typeof checkComponent>,
  message: RegExp,
  input = 'ordinary',
) {
  const missed = [];
  for (const seed of seeds(SEEDS)) {
    const { findings } = await search(seed);
    if (!findings.some((it) => it.input === input && message.test(String(it.error)))) missed.push(seed);
  }
  return missed;
}

it('finds a null deep in a result, in a short search too', async () => {
  const Board = ({ reply }: Props) => (
    <p>{ticketsIn(reply).map(({ milestone }) => milestone?.owner?.company?.city!.trim())}</p>
  );
  expect(await misses((seed) => checkComponent(Board, { seed, numRuns: 50 }), /null.*'trim'/)).toEqual([]);
});

it('finds one behind a field typed any, which most values crash', async () => {
  const Board = ({ reply }: Props) => (
    <p>{ticketsIn(reply).map(({ author }) => author && [author.extra.map(String), author.name!.trim()])}</p>
  );
  expect(await misses((seed) => checkComponent(Board, { seed }), /null.*'trim'/)).toEqual([]);
});

it('finds one that only one member of a union reads', async () => {
  const Board = ({ reply }: Props) => (
    <p>{ticketsIn(reply).map(({ state, labels }) => state === 'closed' && labels?.nodes?.map((it) => it!.colour))}</p>
  );
  expect(await misses((seed) => checkComponent(Board, { seed }), /null.*'colour'/)).toEqual([]);
});

it('leaves out each required field that is read', async () => {
  const Board = ({ reply }: Props) => <p>{ticketsIn(reply).map(({ author }) => author?.login.trim())}</p>;
  expect(await misses((seed) => checkComponent(Board, { seed }), /undefined.*'trim'/, 'invalid')).toEqual([]);
});

it('leaves out a required flag, also in the data that a class wraps', async () => {
  const Plans = ({ plans }: { plans: Plan[] }) => <p>{plans.map(({ raw }) => raw.terms.isPaused.toString())}</p>;
  expect(await misses((seed) => checkComponent(Plans, { seed }), /undefined.*'toString'/, 'invalid')).toEqual([]);
});

it('leaves out a field that is read deep in a large type, and only when a prop asks for it', async () => {
  const Atlas = ({ atlas, find }: { atlas: Wide<Wide<Wide<Wide<{ notes: string[] }>>>>; find?: string }) => (
    <p>Notes {find && atlas.h?.h?.h?.h?.notes.join()}</p>
  );
  expect(await misses((seed) => checkComponent(Atlas, { seed }), /undefined.*'join'/, 'invalid')).toEqual([]);
});

it('watches reads without changing what a component can do with its props', async () => {
  function Editor({ draft }: { draft: { owner: { name?: string }; tags: string[] } }) {
    const copy = structuredClone(draft);
    draft.tags = ['set'];
    expect([copy.owner, draft.tags]).toEqual([Object.freeze(draft).owner, ['set']]);
    return null;
  }
  expect((await checkComponent(Editor, { seed: 1, invalid: 'off', updates: false })).findings).toEqual([]);
});
