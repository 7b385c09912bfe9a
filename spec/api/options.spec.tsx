import { checkComponent, fc } from '../../lib/core';
import { ordinaryOnly, outcomes } from '../search/seeds';

function Price({ cents, currency, note }: { cents: number; currency: string; note?: string }) {
  return <p title={note}>{new Intl.NumberFormat('en', { style: 'currency', currency }).format(cents / 100)}</p>;
}

class Money {
  #cents = 1;
  format() {
    return String(this.#cents);
  }
}

describe('props', () => {
  it('keeps a fixed value, by identity, and never makes it wrong', async () => {
    const store = { name: 'a' };
    const seen = new Set();
    const Shop = (props: { store: { name: string }; count: number }) => (seen.add(props.store), null);
    await checkComponent(Shop, { seed: 1, props: { store } });
    expect([...seen]).toHaveLength(1);
    expect([...seen][0]).toBe(store);
  });

  it('draws from an arbitrary, and shrinks within it', async () => {
    const Meter = ({ level }: { level: number }) => <p>{'*'.repeat(60 - level)}</p>;
    const props = { level: fc.integer({ min: 10, max: 100 }) };
    expect(await outcomes(5, (seed) => checkComponent(Meter, { seed, props }))).toEqual(['<Meter level={61} />']);
  });

  it('keeps to the branch of a union that a fixed value picks', async () => {
    type Props = { kind: 'link'; href: string } | { kind: 'button'; onPress: () => void };
    const seen = new Set<string>();
    const Action = (props: Props) => (seen.add(Object.keys(props).sort().join()), null);
    await checkComponent(Action, { seed: 1, ...ordinaryOnly, props: { kind: 'link' } });
    expect([...seen]).toEqual(['href,kind']);
  });
});

describe('types', () => {
  const Total = ({ lines }: { lines: [{ price: Money }] }) => <p>{lines[0].price.format()}</p>;

  it('is named by the note for a required class that is not exported', async () => {
    const { notes } = await checkComponent(Total, { seed: 1, numRuns: 5 });
    expect(notes).toEqual([{ code: 'stand-in', prop: 'lines', message: expect.stringContaining('{ Money: … }') }]);
  });

  it('is named by the note for an optional one', async () => {
    const Tip = ({ tip }: { tip?: Money }) => <p>{tip?.format()}</p>;
    const { notes } = await checkComponent(Tip, { seed: 1 });
    expect(notes).toEqual([{ code: 'cannot-generate', prop: 'tip', message: expect.stringContaining('{ Money: … }') }]);
  });

  it('supplies a type at any depth', async () => {
    const types = { Money: fc.constant(new Money()) };
    expect(await checkComponent(Total, { seed: 1, types, invalid: 'off' })).toMatchObject({ findings: [], notes: [] });
  });

  it('supplies primitives', async () => {
    const types = { string: fc.constantFrom('EUR', 'USD'), number: fc.nat() };
    expect((await checkComponent(Price, { seed: 1, types })).findings).toEqual([]);
  });
});

describe('examples', () => {
  const Coupon = ({ code, count }: { code: string; count: number }) => {
    if (code.split('').reverse().join('') === 'EERF' && count > 1) throw new Error('too many');
    return null;
  };

  it('are run first, and shrunk', async () => {
    const result = await checkComponent(Coupon, { seed: 1, numRuns: 1, examples: [{ code: 'FREE', count: 70 }] });
    expect(result.findings.map(({ jsx }) => jsx)).toEqual(['<Coupon code="FREE" count={2} />']);
  });

  it('are varied', async () => {
    const examples = [{ code: 'FREE', count: 0 }];
    expect(await outcomes(5, (seed) => checkComponent(Coupon, { seed, examples }))).toEqual([
      '<Coupon code="FREE" count={2} />',
    ]);
  });

  it('get what they leave out from props', async () => {
    const options = { seed: 1, numRuns: 1, props: { code: 'FREE' }, examples: [{ count: 2 }] };
    const [finding] = (await checkComponent(Coupon, options)).findings;
    expect(finding).toMatchObject({ input: 'ordinary', regression: 'fuzzProp(Coupon, { examples: [{ count: 2 }] })' });
  });
});

it('holds a filter for shrunk results too', async () => {
  const filter = ({ currency }: { currency: string }) => currency.length >= 2;
  expect(await outcomes(3, (seed) => checkComponent(Price, { seed, filter }))).toEqual([
    '<Price cents={0} currency="aa" />',
  ]);
});

it.each([['Invalid currency'], [/currency code/g], [RangeError]])('allows errors by %p', async (allowed) => {
  expect((await checkComponent(Price, { seed: 1, allow: [allowed] })).status).toBe('passed');
});

it('shrinks what fails a check', async () => {
  const check = ({ html }: { html: string }) => !html.includes('NaN');
  const { findings } = await checkComponent(Price, { seed: 1, props: { currency: 'EUR' }, check });
  expect(findings).toMatchObject([{ phase: 'check', jsx: '<Price cents={NaN} currency="EUR" />' }]);
});

describe('kinds of input', () => {
  const Link = ({ query }: { query: string }) => <a href={`?q=${encodeURIComponent(query)}`}>{query}</a>;

  it.each([
    ['warn', 'passed', [{ input: 'extreme', severity: 'warning', jsx: '<Link query={"\\ud83d"} />' }]],
    ['fail', 'failed', [{ input: 'extreme', severity: 'error' }]],
    ['off', 'passed', []],
  ] as const)('extreme: %s', async (extreme, status, findings) => {
    expect(await checkComponent(Link, { seed: 1, extreme })).toMatchObject({ status, findings });
  });

  it('makes one mistake in about one run in six', async () => {
    const mistakes: number[] = [];
    const Pair = ({ a, b }: { a: string; b: number }) => {
      mistakes.push(Number(typeof a !== 'string') + Number(typeof b !== 'number'));
      return null;
    };
    await checkComponent(Pair, { seed: 1 });
    expect([mistakes.filter(Boolean).length, Math.max(...mistakes)]).toEqual([16, 1]);
  });

  it('gives a finding the mildest kind that reproduces it', async () => {
    const Stars = ({ count }: { count: number }) => <p>{Array(count).fill('*').slice(0, 5)}</p>;
    const { findings } = await checkComponent(Stars, { seed: 1, examples: [{ count: Infinity }] });
    expect(findings).toMatchObject([{ input: 'ordinary', jsx: '<Stars count={-1} />' }]);
  });
});

describe('guesses', () => {
  it('get the same verdict once the time is up', async () => {
    const Late = ({ user, tags }: { user: any; tags: string[] }) => (
      <p title={tags.join()}>{user.profile.name.trim()}</p>
    );
    const rulesOf = async (timeLimit: number) => {
      const { findings, stoppedEarly } = await checkComponent(Late, {
        seed: 1,
        timeLimit,
        ...ordinaryOnly,
        invalid: 'warn',
      });
      return { stoppedEarly, rule: findings[0].rule, jsx: findings[0].jsx };
    };
    const unhurried = await rulesOf(60_000);
    expect(await rulesOf(0.001)).toEqual({ ...unhurried, stoppedEarly: 'time-limit' });
    expect(unhurried.rule).toBe('missing-value');
  });

  it('do not make a crash of the first run one of every render once the time is up', async () => {
    const Owner = ({ user }: { user?: { name: string } }) => <p>{user!.name}</p>;
    const { findings } = await checkComponent(Owner, { seed: 1, timeLimit: 0.001 });
    expect(findings[0]).toMatchObject({ jsx: '<Owner />', rule: 'edge' });
  });

  it('say so where there are too many to try', async () => {
    type Digit = 1 | 2 | 3 | 4 | 5 | 6 | 7;
    const Wide = ({ items }: { cells: Record<`c${Digit}${Digit}`, any>; items: string[] }) => <p>{items[0].trim()}</p>;
    const { findings } = await checkComponent(Wide, { seed: 1, numRuns: 30 });
    expect(findings[0]).toMatchObject({ rule: 'possible-guess', reason: expect.stringContaining('too many') });
  });

  it('shrinks a callback that may return anything to one that returns nothing', async () => {
    const Pick = ({ items }: { items: string[]; onPick: () => any; pick: () => unknown }) => <p>{items[0].trim()}</p>;
    const { findings, shrinkRuns } = await checkComponent(Pick, { seed: 1, ...ordinaryOnly });
    expect(findings[0].jsx).toBe('<Pick items={[]} onPick={() => {}} pick={() => {}} />');
    expect(shrinkRuns).toBeLessThan(60);
  });

  it('only warns of a crash that depends on an any', async () => {
    const User = ({ user, open }: { user: any; open: boolean }) => <p>{open && user.profile.name}</p>;
    const result = await checkComponent(User, { seed: 1, invalid: 'fail' });
    expect(result.status).toBe('passed');
    expect(new Set(result.findings.map(({ input, rule }) => `${input} ${rule}`))).toEqual(new Set(['ordinary guess']));
  });

  it('counts a lookup by an any, and a dictionary of any, as guesses', async () => {
    const icons: Record<string, { path: string }> = { home: { path: '' } };
    const Icon = ({ name, shown }: { name: any; shown: boolean }) => <p>{shown && icons[name].path}</p>;
    const Row = ({ row, shown }: { row: Record<string, any>; shown: boolean }) => <p>{shown && row.owner.name}</p>;
    expect((await checkComponent(Icon, { seed: 1 })).status).toBe('passed');
    expect((await checkComponent(Row, { seed: 1 })).status).toBe('passed');
  });

  it('count where each of several would crash alike, but not where they only stand beside the crash', async () => {
    const Sorted = ({ rows }: { rows: { json: any }[] }) => (
      <p>{rows.length > 1 && rows.map(({ json }) => json.meta.age).join()}</p>
    );
    const Third = ({ rows }: { rows: { json: any }[] }) => <p>{rows.length > 1 && typeof rows[2].json}</p>;
    expect((await checkComponent(Sorted, { seed: 1, ...ordinaryOnly })).status).toBe('passed');
    expect((await checkComponent(Third, { seed: 1, ...ordinaryOnly })).status).toBe('failed');
  });

  it('still fails a crash that merely stands beside an any', async () => {
    const First = ({ meta, items }: { meta: any; items: string[] }) => <p title={typeof meta}>{items[0].trim()}</p>;
    expect(await outcomes(3, (seed) => checkComponent(First, { seed }))).toEqual(['<First meta="" items={[]} />']);
  });
});
