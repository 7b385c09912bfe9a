// What `arbitraryOf` draws, and that it behaves as any arbitrary of fast-check's does.
import type { ReactElement } from 'react';
import { arbitraryOf, checkComponent, fc, propsOf } from '../../lib/core';
import { namesRealHost } from '../../lib/values/hosts';

const sample = <Type>(arbitrary: fc.Arbitrary<Type>, numRuns = 1000) => fc.sample(arbitrary, { seed: 3, numRuns });
const variety = (values: unknown[]) => new Set(values.map((value) => fc.stringify(value))).size;
const shareOf = <Type>(values: Type[], test: (value: Type) => boolean) => values.filter(test).length / values.length;

describe('ranges', () => {
  interface Account {
    /** @integer @minimum 0 @maximum 5000000000 */
    bytes: number;
    /** @format uuid */
    id: string;
    /** @format date */
    opened: string;
    /** @format uri */
    site: string;
    /** @pattern ^[A-F]\d{3}$ */
    room: string;
    width: `${number}px`;
    name: string;
    seen: Date;
    score: number;
    avatar: Uint8Array;
    roles: boolean[];
  }
  const accounts = sample(arbitraryOf<Account>());
  const all = <Key extends keyof Account>(key: Key) => accounts.map((account) => account[key]);

  it.each(['bytes', 'id', 'opened', 'site', 'room', 'width', 'name', 'seen', 'score', 'avatar'] as const)(
    'give %s hundreds of values',
    (key) => {
      expect(variety(all(key))).toBeGreaterThan(300);
    },
  );

  it('are reached in every tenth', () => {
    expect(
      variety(
        all('bytes')
          .filter((it) => it < 5e9)
          .map((it) => Math.floor(Math.abs(it) / 5e8)),
      ),
    ).toBe(10);
  });

  it('hold lists of middling length, and letters beyond ASCII', () => {
    expect(all('roles').some(({ length }) => length > 15 && length < 45)).toBe(true);
    expect(all('name').some((name) => /[\p{Script=Cyrillic}\p{Script=Han}]/u.test(name))).toBe(true);
  });

  it('hold no real host, and few values that are no number', () => {
    expect([...all('site'), ...all('name')].filter(namesRealHost)).toEqual([]);
    expect(shareOf(all('score'), Number.isNaN)).toBeLessThan(0.01);
    expect(shareOf(all('seen'), (date) => Number.isNaN(+date))).toBeLessThan(0.01);
  });

  it('hold inherited names only if no input is asked for', () => {
    expect(sample(arbitraryOf<string>())).toContain('constructor');
    expect(sample(arbitraryOf<string>({ input: 'ordinary' }))).not.toContain('constructor');
  });

  it('are drawn from in the search too, short of the numbers that would use up its memory', async () => {
    const seen: Pick<Account, 'id' | 'bytes'>[] = [];
    const Badge = (props: Pick<Account, 'id' | 'bytes'>) => (seen.push(props), null);
    await checkComponent(Badge, { seed: 1, invalid: 'off' });
    expect(variety(seen.map(({ id }) => id))).toBeGreaterThan(8);
    expect(seen.filter(({ bytes }) => bytes > 1e6 && bytes < 4_999_999_999)).toEqual([]);
  });
});

describe('tags', () => {
  /** @pattern ^[a-z]{2}$ */
  type Language = string;
  interface Tagged {
    /** @exclusiveMinimum 0 @exclusiveMaximum 1 */
    share: number;
    /** @multipleOf 0.25 @exclusiveMinimum 3 */
    hours: number;
    /** @uniqueItems @minItems 3 */
    seats: { row: number }[];
    /** @uniqueItems @minItems 2 @format uuid */
    ids: string[];
    /** @minProperties 2 @maxProperties 3 */
    titles: Record<Language, string>;
  }
  const meetsTags = ({ share, hours, seats, ids, titles }: Tagged) =>
    share > 0 &&
    share < 1 &&
    hours > 3 &&
    hours % 0.25 === 0 &&
    seats.length >= 3 &&
    variety(seats) === seats.length &&
    ids.length >= 2 &&
    variety(ids) === ids.length &&
    /^[a-z]{2}(,[a-z]{2}){1,2}$/.test(String(Object.keys(titles)));

  it('hold for every draw and every shrink', () => {
    const met = sample(arbitraryOf<Tagged>(), 300);
    const property = fc.property(arbitraryOf<Tagged>(), (it) => (met.push(it), it.hours < 40.1));
    expect(fc.check(property, { seed: 1 }).counterexample).toMatchObject([{ share: 0.5, hours: 41 }]);
    expect(met.filter((it) => !meetsTags(it))).toEqual([]);
  });

  it('hold in the search', async () => {
    const Plan = (props: Tagged) => (expect(meetsTags(props)).toBe(true), null);
    expect(await checkComponent(Plan, { seed: 1, invalid: 'off' })).toMatchObject({ findings: [], notes: [] });
  });

  it('get a note where they cannot be honoured', async () => {
    interface Props {
      /** @minimum 0 */
      since: Date;
      /** @minItems 1 */
      chosen: Set<string>;
      /** @minContains 1 */
      flags: boolean[];
    }
    const { notes } = await checkComponent((_props: Props) => null, { seed: 1, numRuns: 1 });
    expect(
      notes
        .filter(({ code }) => code === 'bad-tag')
        .map(({ prop }) => prop)
        .toSorted(),
    ).toEqual(['chosen', 'flags', 'since']);
  });

  it('that no value can meet are an error that says so', () => {
    /** @uniqueItems @minItems 3 */
    type Flags = boolean[];
    expect(() => sample(arbitraryOf<Flags>())).toThrow(
      'Cannot meet @uniqueItems: it needs 3 different values, and 2 were found.',
    );
  });
});

describe('keys', () => {
  it('come from an index signature beside named ones', () => {
    const keys = sample(arbitraryOf<{ total: number; [name: string]: number }>(), 100).map(Object.keys);
    expect(keys.every((own) => own.includes('total'))).toBe(true);
    expect(variety(keys.flat())).toBeGreaterThan(50);
  });

  it("are not invented for an enum's object", () => {
    enum Side {
      left,
      right,
    }
    expect(variety(sample(arbitraryOf<typeof Side>(), 50))).toBe(1);
  });
});

describe("fast-check's contract", () => {
  it('has bias', () => {
    const drawn = (unbiased: boolean) =>
      fc.sample(
        fc.property(arbitraryOf<number[]>(), () => true),
        { seed: 1, unbiased },
      );
    expect(drawn(true)).not.toEqual(drawn(false));
  });

  it('has the base size of the moment that it is made', () => {
    const longest = (baseSize: fc.Size) => {
      fc.configureGlobal({ baseSize });
      const lists = arbitraryOf<boolean[]>();
      fc.resetConfigureGlobal();
      return Math.max(...sample(lists, 50).map(({ length }) => length));
    };
    expect(longest('xsmall')).toBeLessThan(3);
    expect(longest('medium')).toBeGreaterThan(60);
  });

  it('has readable functions and elements', () => {
    const Row = (_props: { count: () => 7; icon: ReactElement }) => null;
    const [props] = sample(propsOf(Row), 1);
    expect(fc.stringify(props)).toBe('{ count: () => 7, icon: <div>a</div> }');
    expect(Reflect.ownKeys({ ...props })).toEqual(['count', 'icon']);
  });

  it('refuses a type parameter, named or not, and no generic method', () => {
    const listed = <Item>() => arbitraryOf<Item[]>();
    function aliased<Item>() {
      type Page = { items: Item[] };
      return arbitraryOf<Page>();
    }
    const unrelated = <Item>(item: Item) => [item, arbitraryOf<{ map?: <To>(to: To) => To[] }>()];
    for (const make of [listed, aliased]) expect(make).toThrow('Item is a type parameter');
    expect(() => unrelated(1)).not.toThrow();
  });
});
