import PropTypes from 'prop-types';
import type { QueryClient } from '@tanstack/react-query';
import type { ZodError } from 'zod/v3';
import { arbitraryOf, checkComponent, fc, standIn } from '../../lib/core';
import { searchAsync } from '../../lib/api/shared';
import { ordinaryOnly, outcomes } from '../search/seeds';
import { type Basket, type Box, Feed, Money } from './fixtures/domain';
import { Fetching } from './fixtures/fetching';

const quick = { seed: 1, numRuns: 30, ...ordinaryOnly };

it('gives generic and overloaded methods a result that is a guess', async () => {
  interface Store {
    title: string;
    read: <Value>(key: string) => Value;
    pick(at: number): number;
    pick(at: string): string;
  }
  const Stored = ({ store }: { store: Store }) => (
    <p>
      {store.title[0].trim()} {store.read<{ a: { b: 1 } }>('a').a?.b} {store.pick(1).toFixed()}
    </p>
  );
  const { findings } = await checkComponent(Stored, { seed: 1 });
  const errors = findings.filter(({ severity }) => severity === 'error');
  expect(findings.map(({ error }) => String(error)).join()).toContain('toFixed is not a function');
  expect(errors.map(({ error }) => String(error)).join()).not.toContain('toFixed');
  expect(findings[0].jsx).toContain('as never');
});

it('assigns further members to a real promise or function', () => {
  interface Job<Result> extends Promise<Result> {
    cancel(): void;
  }
  type Both = { job: Job<number>; format: (() => string) & { locale: string } };
  const [{ job, format }] = fc.sample(arbitraryOf<Both>(), { seed: 1, numRuns: 1 });
  expect([typeof job.cancel, typeof format(), typeof format.locale]).toEqual(['function', 'string', 'string']);
  return expect(job).resolves.toEqual(expect.any(Number));
});

it("stands in for a package's class inside a prop, but not for a whole prop", async () => {
  const Part = ({ page }: { page: { title: string; client: QueryClient } }) => <p>{page.title}</p>;
  expect(await checkComponent(Part, quick)).toMatchObject({ status: 'passed', notes: [{ code: 'stand-in' }] });
  const Whole = ({ client }: { client: QueryClient }) => <p>{client.isFetching()}</p>;
  await expect(checkComponent(Whole, quick)).rejects.toThrow('types: { QueryClient: … }');
});

it("stands in for a package's class as a whole prop in a scan, and fails on no crash that it may cause", async () => {
  const origin = { kind: 'export', file: require.resolve('./fixtures/fetching'), name: 'Fetching' } as const;
  const { status, findings } = await searchAsync({ component: Fetching, origin, options: { seed: 1 } });
  expect(status).toBe('failed');
  expect(findings.filter(({ severity }) => severity === 'error').map(({ jsx }) => jsx)).toEqual([
    '<Fetching client={standIn()} names={[]} />',
  ]);
  expect(findings.find(({ error }) => /Invalid time/.test(String(error)))).toMatchObject({
    severity: 'warning',
    rule: 'guess',
  });
  expect(findings[0].regression).toBe('fuzzProp(Fetching, { examples: [{ client: standIn(), names: [] }] })');
  const kept = await checkComponent(Fetching, { ...quick, numRuns: 1, examples: [{ client: standIn(), names: [] }] });
  expect(kept.status).toBe('failed');
});

it("stands in for a package's class that is mostly data", async () => {
  const Miss = ({ miss }: { miss: ZodError }) => <p>{miss.issues.length}</p>;
  const { status, notes } = await checkComponent(Miss, quick);
  expect([status, notes[0].code]).toEqual(['passed', 'stand-in']);
});

it('ends a chain that the types make endless', async () => {
  class Step {
    parent!: Step;
    path = () => '';
    up(): void {}
  }
  const Trail = ({ step }: { step: Step }) => <p>{step.path()}</p>;
  expect((await checkComponent(Trail, quick)).status).toBe('passed');
});

it('ends a chain of stand-ins, so that code which follows one does not hang', () => {
  let steps = 0;
  for (let node = standIn<any>(); node?.parent && steps < 1000; node = node.parent) steps++;
  expect(steps).toBe(100);
});

describe("the project's own class", () => {
  it('is constructed from arguments that it takes, and shrinks', async () => {
    const Price = ({ price }: { price: Money }) => <p>{price instanceof Money ? price.bars() : price!.x.y}</p>;
    expect(await outcomes(2, (seed) => checkComponent(Price, { seed, ...ordinaryOnly }))).toEqual([
      '<Price price={new Money(-1)} />',
    ]);
  });

  it('varies in the public fields that it does not work out itself', async () => {
    const Offer = ({ basket }: { basket: Basket }) => <p>{basket.coupon!.length + '|'.repeat(basket.count)}</p>;
    expect(await outcomes(2, (seed) => checkComponent(Offer, { seed, ...ordinaryOnly }))).toEqual([
      '<Offer basket={Object.assign(new Basket(), { coupon: null })} />',
    ]);
  });

  it('gets its type arguments', () => {
    const firsts = fc.sample(arbitraryOf<Box<boolean>>(), { seed: 1, numRuns: 30 }).map((box) => box.first());
    expect(new Set(firsts)).toEqual(new Set([true, false, undefined]));
  });

  it('is not constructed if it could leave a timer or a request behind', async () => {
    const Title = ({ feed }: { feed: Feed }) => <p>{feed.title()}</p>;
    expect([(await checkComponent(Title, quick)).status, Feed.opened]).toEqual(['passed', 0]);
  });

  it('varies under PropTypes.instanceOf', async () => {
    const seen = new Set();
    const Tag = (props) => void seen.add(props.price?.cents);
    Tag.propTypes = { price: PropTypes.instanceOf(Money).isRequired };
    await checkComponent(Tag, quick);
    expect([...seen].filter((cents) => !Number.isInteger(cents))).toEqual([]);
    expect(seen.size).toBeGreaterThan(4);
  });
});
