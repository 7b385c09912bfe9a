// Each kind of bug is found at every seed, and shrunk to exactly its minimum.
import { checkComponent } from '../../lib/core';
import { Delivery } from './fixtures/Delivery';
import { ordinaryOnly, outcomes } from './seeds';

const SEEDS = Number(process.env.SEEDS ?? 10);
const found = (search: (options: typeof ordinaryOnly & { seed: number }) => Promise<unknown>) =>
  outcomes(SEEDS, (seed) => search({ seed, ...ordinaryOnly }));

interface Clutter {
  id?: string;
  title?: string;
  tone?: 'plain' | 'loud' | 'quiet';
  width?: number;
  rounded?: boolean;
  onClose?: () => void;
}

function fail(): never {
  throw new Error('planted');
}

it('finds a string that the source compares with', async () => {
  const Share = ({ network, server }: Clutter & { network: string; server?: { host: string } }) => (
    <p>{network === 'mastodon' ? server!.host : network}</p>
  );
  expect(await found((options) => checkComponent(Share, options))).toEqual(['<Share network="mastodon" />']);
});

it('finds the number past a threshold', async () => {
  const Meter = ({ level }: Clutter & { level: number }) => (level > 737 ? fail() : null);
  expect(await found((options) => checkComponent(Meter, options))).toEqual(['<Meter level={738} />']);
});

it('finds a combination of flags', async () => {
  type Props = Clutter & { sticky?: boolean; dense?: boolean; wide?: boolean };
  const Bar = ({ sticky, dense, wide }: Props) => (sticky && dense && wide ? fail() : null);
  expect(await found((options) => checkComponent(Bar, options))).toEqual(['<Bar sticky dense wide />']);
});

it('shrinks an index together with the length that it equals', async () => {
  const Steps = ({ steps, at }: Clutter & { steps: string[]; at: number }) => (at === steps.length ? fail() : null);
  expect(await found((options) => checkComponent(Steps, options))).toEqual(['<Steps steps={[]} at={0} />']);
});

it('shrinks an id together with the item that it names', async () => {
  const Pick = ({ options, chosen }: Clutter & { options: { id: string; icon?: string }[]; chosen: string }) => (
    <p>{options.find(({ id }) => id === chosen)?.icon!.trim()}</p>
  );
  expect(await found((options) => checkComponent(Pick, options))).toEqual([
    '<Pick options={[{ id: "" }]} chosen="" />',
  ]);
});

it('moves a bad value out of an optional prop that only carried it', async () => {
  const Find = ({ word, clean }: { word: string; clean?: () => string }) => <p>{RegExp(clean?.() ?? word).source}</p>;
  const jsx = await found((options) => checkComponent(Find, options));
  expect(jsx).toEqual(['<Find word="(" />']);
});

it('finds duplicates', async () => {
  const Tags = ({ tags }: Clutter & { tags: string[] }) => (new Set(tags).size < tags.length ? fail() : null);
  expect(await found((options) => checkComponent(Tags, options))).toEqual(['<Tags tags={["", ""]} />']);
});

it('lifts the subtree at fault', async () => {
  interface Folder {
    locked?: boolean;
    children: Folder[];
  }
  const visit = (folder: Folder): unknown => (folder.locked ? fail() : folder.children.map(visit));
  const Tree = ({ root }: { root: Folder }) => (visit(root), null);
  const root = { children: [{ children: [] }, { children: [{ locked: true, children: [] }] }] };
  const { findings } = await checkComponent(Tree, { seed: 1, numRuns: 1, examples: [{ root }] });
  expect(findings[0].props).toEqual({ root: { locked: true, children: [] } });
});

it("moves to a union's first member that still fails", async () => {
  const Alert = ({ level }: Clutter & { level: 'info' | 'warn' | 'error' }) => (level === 'info' ? null : fail());
  expect(await found((options) => checkComponent(Alert, options))).toEqual(['<Alert level="warn" />']);
});

it("drops a prop that only a union's other member requires", async () => {
  type Props = { label: string } & ({ many: true; limit?: number } | { many?: undefined });
  const Field = ({ label }: Props) => (label === '' ? fail() : null);
  expect(await found((options) => checkComponent(Field, options))).toEqual(['<Field label="" />']);
});

it('finds the one prop among a hundred that an invalid date crashes', async () => {
  type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  type Props = Partial<
    Record<`day${0 | 1 | 2}${Digit}`, Date> & Record<`size${0 | 1 | 2 | 3 | 4 | 5 | 6}${Digit}`, number>
  >;
  const Calendar = (props: Props) => <p>{props[`day${2 * 11}` as 'day22']?.toISOString()}</p>;
  const seeds = Array.from({ length: SEEDS }, (_, seed) => seed);
  const results = await Promise.all(seeds.map((seed) => checkComponent(Calendar, { seed, ...ordinaryOnly })));
  const hits = results.filter(({ findings }) => findings[0]?.jsx === '<Calendar day22={new Date(NaN)} />');
  expect(hits.length).toBeGreaterThanOrEqual(SEEDS * 0.8);
});

it('is not kept from a rare bug by one that nearly every sample meets', async () => {
  function Report({ format, rows }: Clutter & { format?: string; rows: number[] }) {
    if (format !== undefined) JSON.parse(`{${format}!`);
    return <p>{rows.reduce((a, b) => a + b)}</p>;
  }
  expect(await found((options) => checkComponent(Report, options))).toEqual([
    '<Report rows={[]} /> and <Report format="" rows={[]} />',
  ]);
});

it('tells apart two calls of one failing function', async () => {
  const first = (items: string[]) => items[0].trim();
  function Pair({ left, right }: { left?: string[]; right?: string[] }) {
    const a = left && first(left);
    return <p>{right ? first(right) : a}</p>;
  }
  expect(await found((options) => checkComponent(Pair, options))).toEqual([
    '<Pair left={[]} /> and <Pair right={[]} />',
  ]);
});

it('says which props a crash depends on, absent ones too', async () => {
  type Props = Clutter & { name: string; count: number; unit?: string };
  const Stock = ({ name, count, unit }: Props) => <p title={name}>{count === 0 ? unit!.trim() : count}</p>;
  const { findings } = await checkComponent(Stock, { seed: 1, ...ordinaryOnly });
  expect(findings).toMatchObject([{ jsx: '<Stock name="" count={0} />', dependsOn: ['count', 'unit'] }]);
});

it('starts from values that suit the names of the props', async () => {
  type Props = { href: string; currency: string; locale: string; createdAt: string; min: number; max: number };
  function Offer({ href, currency, locale, createdAt, min, max }: Props) {
    const money = new Intl.NumberFormat(locale, { style: 'currency', currency });
    return (
      <a href={new URL(href).host}>{[new Date(createdAt).toISOString(), min < max ? money.format(min) : fail()]}</a>
    );
  }
  expect(await found((options) => checkComponent(Offer, { ...options, numRuns: 1 }))).toEqual(['']);
});

it('never names a host that may exist, even while shrinking', async () => {
  const hosts = new Set<string>();
  function Feed({ url }: { url: string }) {
    if (!/^https?:\/\/\w/.test(url)) return null;
    hosts.add(new URL(url).hostname);
    return fail();
  }
  await found((options) => checkComponent(Feed, options));
  expect(hosts).toContain('example.test');
  expect([...hosts].filter((host) => !/(^|\.)(test|example)$/.test(host))).toEqual([]);
});

it('takes literals and constants from the modules that a component imports', async () => {
  const { findings } = await checkComponent(Delivery, { seed: 1, ...ordinaryOnly });
  expect(findings.map(({ jsx }) => jsx).toSorted()).toEqual([
    '<Delivery carrier="" method="collect-in-store" />',
    '<Delivery carrier="night-courier" method="" />',
  ]);
});
