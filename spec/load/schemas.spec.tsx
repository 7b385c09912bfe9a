import * as v from 'valibot';
import { z } from 'zod';
import { arbitraryOf, checkComponent, fc } from '../../lib/core';
import { ordinaryOnly } from '../search/seeds';
import { Account, type Hidden, Legacy, Parcel, Span } from './fixtures/domain';

const quick = { seed: 1, numRuns: 40, ...ordinaryOnly };

it.each([
  ['zod 4', arbitraryOf<Account>(), Account],
  ['zod 3', arbitraryOf<Legacy>(), Legacy],
  ['Valibot', arbitraryOf<Parcel>(), Parcel],
  ['a rule over two fields', arbitraryOf<Span>(), Span],
])('draws and shrinks varied values that pass: %s', (_name, arbitrary: any, schema: any) => {
  const values = fc.sample(arbitrary, { seed: 1, numRuns: 40 });
  const shrinks = values.slice(0, 8).flatMap((it) => [...arbitrary.shrink(it, undefined).take(10)]);
  const all = [...values, ...shrinks.map(({ value }) => value)];
  expect(all.filter((it) => schema['~standard'].validate(it).issues)).toEqual([]);
  expect(shrinks.length).toBeGreaterThan(0);
  expect(new Set(values.map(fc.stringify)).size).toBeGreaterThan(15);
});

it('finds the schema behind a type parameter, and an edge that it allows', async () => {
  type Page<Item> = { items: Item[] };
  const Towns = ({ page }: { page: Page<Account> }) =>
    page.items.map(({ name, plan }) => name[1].trim() + (plan.by === 'post' && plan.town!.trim()));
  const { findings } = await checkComponent(Towns, { ...quick, numRuns: 100 });
  expect(findings.map(({ error }) => String(error))).toEqual([expect.stringContaining('null')]);
  expect(Account.safeParse((findings[0].props as any).page.items[0]).success).toBe(true);
});

it('holds whole props to their schema, and calls what it rejects invalid', async () => {
  const Bar = ({ from, to }: Span) => <p>{'-'.repeat(from) + '='.repeat(to - from)}</p>;
  const { status, findings } = await checkComponent(Bar, { seed: 1 });
  expect([status, ...new Set(findings.map(({ input }) => input))]).toEqual(['passed', 'invalid']);
});

it('only warns of an edge that a schema out of reach may forbid', async () => {
  const Card = ({ card }: { card: Hidden }) => <p>{card.name[0].trim() + card.note!.length}</p>;
  const { findings, notes } = await checkComponent(Card, { seed: 1 });
  const severityOf = (text: string) => findings.find(({ error }) => String(error).includes(text))?.severity;
  expect([severityOf("'length'"), severityOf("undefined (reading 'trim')")]).toEqual(['error', 'warning']);
  expect(notes).toMatchObject([{ code: 'unreached-schema', message: expect.stringContaining('hidden') }]);
  expect((await checkComponent(Card, { props: { card: { name: 'a', note: 'b' } } })).notes).toEqual([]);
});

describe('a schema in the options', () => {
  type Mail = string;
  const Host = ({ to, copies }: { to: Mail; copies: Mail[] }) => [to, ...copies].map((it) => it.split('@')[1].trim());

  it('narrows a prop or a type', async () => {
    const mail = v.pipe(v.string(), v.email());
    const props = { to: z.email(), copies: v.array(mail) };
    const statuses = [{}, { props }, { types: { Mail: mail } }].map((it) => checkComponent(Host, { ...quick, ...it }));
    expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual(['needs-setup', 'passed', 'passed']);
  });

  it('describes a prop that has no type', async () => {
    const Loose = ({ a, b }: { a: any; b: any }) => <p>{a.zip.trim() + a.grams.toFixed() + b.tags[0].trim()}</p>;
    expect(await checkComponent(Loose, { ...quick, props: { a: Parcel, b: Account } })).toMatchObject({ findings: [] });
  });

  it('is passed as it is to a prop that takes a schema', async () => {
    const Form = ({ rules }: { rules: z.ZodType }) => <p>{String(rules.safeParse(1).success)}</p>;
    const check = ({ props }) => props.rules === Span;
    expect((await checkComponent(Form, { ...quick, props: { rules: Span }, check })).status).toBe('passed');
    expect((await checkComponent(Form, quick)).status).toBe('passed');
  });

  it('is an error if nothing passes it', async () => {
    const props = { to: z.string().refine(async () => true) };
    await expect(checkComponent(Host, { props })).rejects.toThrow('Cannot follow the schema in props.to');
  });
});
