/** @jest-environment jsdom */
import { serialize } from 'node:v8';
import { createContext, useContext, useEffect, type ReactNode } from 'react';
import { checkComponent, configure, describeProps, fc, FuzzError, fuzzComponent, propsOf } from '../../lib/core';
import { seedOfName } from '../../lib/platform/ci';
import { seeds, thrownBy } from '../search/seeds';

let mounts = 0;
function Hello({ name, age }: { name: string; age: number }) {
  useEffect(() => void mounts++, []);
  return (
    <p>
      {name} is {age}
    </p>
  );
}

function List({ items }: { items: { name: string }[] }) {
  return <p>{items[0].name}</p>;
}

function Shout({ text }: { text: string }) {
  return <p>{text.toUpperCase()}</p>;
}

const Theme = createContext<{ color: string } | null>(null);
function Themed({ label }: { label: string }) {
  return <p style={{ color: useContext(Theme)!.color }}>{label}</p>;
}
const Providers = ({ children }: { children: ReactNode }) => (
  <Theme.Provider value={{ color: 'red' }}>{children}</Theme.Provider>
);

let printed: string[];
beforeEach(() => {
  printed = [];
  jest.spyOn(process.stderr, 'write').mockImplementation((text) => printed.push(String(text)) > 0);
});
afterEach(() => jest.restoreAllMocks());

describe('fuzzComponent', () => {
  it.each(['dom', 'server'] as const)('passes a harmless component at every seed (%s)', (renderer) => {
    for (const seed of seeds(20)) {
      expect(fuzzComponent(Hello, { numRuns: 5, seed, renderer })).toMatchObject({ status: 'passed', numRuns: 5 });
    }
    expect(printed).toEqual([]);
  });

  it('mounts once for each run', () => {
    mounts = 0;
    fuzzComponent(Hello, 5);
    expect(mounts).toBe(5);
  });

  it('throws the report, with the result, the cause and the stack of the component', () => {
    const error = thrownBy(() => fuzzComponent(List, { seed: 1, invalid: 'off' }));
    expect(error).toBeInstanceOf(FuzzError);
    expect(error.message).toContain('List crashed in 1 way on ordinary props (100 runs, types from TypeScript).');
    expect(error.message).toContain('1) <List items={[]} />');
    expect(error.message).toContain('on mount, at List (spec/api/api.react.spec.tsx:19:');
    expect(error.message).toContain('Keep it: fuzzProp(List, { examples: [{ items: [] }] })');
    expect(error.cause).toBe(error.result.findings[0].error);
    expect(error.stack.match(/^ +at .*/gm)).toEqual([expect.stringContaining('at List (')]);
  });

  it('reports a hang without frames of ours', () => {
    const Ticks = ({ endless }: { endless: boolean }) => {
      for (let left = 1; left > 0;) left -= Number(!endless);
      return null;
    };
    const error = thrownBy(() => fuzzComponent(Ticks, { seed: 1, renderTimeout: 50, invalid: 'off' }));
    expect(error.message).toContain('1) <Ticks endless />');
    expect(error.cause.stack).not.toMatch(/^ +at /m);
  });

  it('throws an error that can be sent between processes, whatever the props hold', () => {
    const Odd = ({ id }: { id: bigint; onPick: () => void }) => <p>{String(1n / id)}</p>;
    const error = thrownBy(() => fuzzComponent(Odd, { seed: 1, invalid: 'off' }));
    expect(error.result.findings[0].props.id).toBe(0n);
    expect(() => [JSON.stringify(error), serialize({ ...error })]).not.toThrow();
  });

  it('fails on a wrong type within five runs, or warns of it in one line', () => {
    const { findings } = thrownBy(() => fuzzComponent(Shout, { numRuns: 5, seed: 1 })).result;
    expect(findings[0]).toMatchObject({ input: 'invalid', severity: 'error' });
    expect(fuzzComponent(Shout, { seed: 1, invalid: 'warn' }).status).toBe('passed');
    expect(printed).toEqual([expect.stringMatching(/^fuzz-prop warning: Shout crashed in [^\n]*\n$/)]);
  });
});

describe('checkComponent', () => {
  it('gives the same result for the same seed, and prints nothing', async () => {
    const [first, second] = [await checkComponent(List, { seed: 7 }), await checkComponent(List, { seed: 7 })];
    expect(second.findings.map(({ jsx }) => jsx)).toEqual(first.findings.map(({ jsx }) => jsx));
    expect([second.coverage, second.shrinkRuns]).toEqual([first.coverage, first.shrinkRuns]);
    expect(printed).toEqual([]);
  });

  it.each([
    ["Jest's", '', jest.getSeed()],
    ["the name's on CI", 'true', seedOfName('Hello')],
  ])("takes fast-check's global seed, else %s", async (_, CI, seed) => {
    const env = jest.replaceProperty(process, 'env', { ...process.env, CI });
    try {
      expect((await checkComponent(Hello, { numRuns: 1 })).seed).toBe(seed);
      fc.configureGlobal({ seed: 99 });
      expect((await checkComponent(Hello, { numRuns: 1 })).seed).toBe(99);
    } finally {
      fc.resetConfigureGlobal();
      env.restore();
    }
  });

  it('says so when a provider is missing, and passes with a wrapper', async () => {
    const result = await checkComponent(Themed, { seed: 1, numRuns: 10, autoSetup: false });
    expect(result.status).toBe('needs-setup');
    expect(result.notes).toEqual([{ code: 'provider-missing', message: expect.stringContaining('wrapper') }]);
    expect((await checkComponent(Themed, { seed: 1, numRuns: 10, wrapper: Providers })).status).toBe('passed');
  });

  it('shows an optional prop both set and unset in five runs', async () => {
    const Hint = ({ text, tone }: { text?: string; tone?: 'a' | 'b' }) => <p className={tone}>{text}</p>;
    for (const seed of seeds(10)) {
      const seen: object[] = [];
      await checkComponent(Hint, { seed, numRuns: 5, check: ({ props }) => void seen.push(props) });
      for (const name of ['text', 'tone']) expect(new Set(seen.map((props) => name in props)).size).toBe(2);
    }
  });

  it('stops when it has tried everything', async () => {
    const Logo = () => <hr />;
    const Toggle = ({ on }: { on: boolean }) => <p>{on ? 'on' : 'off'}</p>;
    expect(await checkComponent(Logo)).toMatchObject({ status: 'passed', numRuns: 1, stoppedEarly: 'exhausted' });
    expect(await checkComponent(Toggle, { invalid: 'off' })).toMatchObject({ numRuns: 4, stoppedEarly: 'exhausted' });
  });

  it('counts the members that were tried', async () => {
    const Tag = ({ tone }: { tone: 'a' | 'b'; label?: string }) => <p>{tone}</p>;
    const { coverage } = await checkComponent(Tag, { seed: 1, updates: false, invalid: 'off' });
    const [a, b] = coverage[0].members!;
    expect([coverage[0].runs, a.type, b.type, a.runs + b.runs]).toEqual([100, '"a"', '"b"', 100]);
    expect(Math.min(a.runs, b.runs)).toBeGreaterThan(20);
  });
});

describe('bad input', () => {
  const anyCheck = checkComponent as (component: unknown, options?: unknown) => Promise<unknown>;

  it.each([
    [undefined, /got undefined\. Check the import/],
    [<Hello key="" name="" age={0} />, /got an element\. Pass the component itself/],
    [{ default: Hello }, /a whole module/],
    ['div', /needs a React component, but got 'div'/],
  ])('refuses what is no component (%#)', (value, message) => expect(anyCheck(value)).rejects.toThrow(message));

  it.each([0, 2.5, 101, NaN, '5'])('refuses numRuns of %p', (numRuns) => {
    const error = thrownBy(() => fuzzComponent(Hello, { numRuns } as never));
    expect(error).toBeInstanceOf(RangeError);
    expect(error.message).toContain('from 1 to 100');
  });

  it.each([
    [{ runs: 5 }, 'Unknown option "runs". Did you mean "numRuns"?'],
    [{ wraper: Providers }, 'Did you mean "wrapper"?'],
    [{ invalid: 'error' }, "invalid must be one of 'fail', 'warn', 'off', but got 'error'."],
    [{ types: { Date: new Date(0) } }, 'types must be an object with an arbitrary'],
    [{ wrapper: <div /> }, 'wrapper must be a component'],
    [{ failOn: ['console'] }, "'console-error'"],
    ['fast', 'The options must be an object'],
  ])('refuses wrong options (%#)', (options, message) => expect(anyCheck(Hello, options)).rejects.toThrow(message));

  it('refuses a filter that nothing passes', () =>
    expect(checkComponent(Hello, { filter: () => false })).rejects.toThrow('The filter option rejected all'));
});

describe('configure', () => {
  it('sets defaults until it is undone, and lets a call replace them', async () => {
    const undo = configure({ wrapper: Providers, numRuns: 3 });
    expect(await checkComponent(Themed)).toMatchObject({ status: 'passed', numRuns: 3 });
    expect((await checkComponent(Themed, { numRuns: 4 })).numRuns).toBe(4);
    undo();
    expect((await checkComponent(Themed, { numRuns: 3, seed: 1, autoSetup: false })).status).toBe('needs-setup');
  });

  it('adds up allow', async () => {
    function Picky({ count }: { count: number }) {
      if (count === 0) throw new Error('zero');
      if (count < 0) throw new RangeError('negative');
      return null;
    }
    const undo = configure({ allow: ['zero'] });
    const result = await checkComponent(Picky, { seed: 1, allow: [RangeError] }).finally(undo);
    expect(result.findings).toEqual([]);
  });
});

describe('propsOf and describeProps', () => {
  it('gives props of the kind asked for', () => {
    const isValid = ({ name, age }: any) => typeof name === 'string' && typeof age === 'number';
    expect(fc.sample(propsOf(Hello), { seed: 1 }).every(isValid)).toBe(true);
    expect(fc.sample(propsOf(Hello, { input: 'invalid' }), { seed: 1 }).some(isValid)).toBe(false);
    expect(fc.sample(propsOf(Hello, { input: 'extreme' }), { seed: 1 }).map(({ age }) => age)).toContain(Infinity);
  });

  it('shrinks under fast-check', () => {
    const property = fc.property(propsOf(Hello, { filter: ({ age }) => age !== 3 }), ({ age }) => !(age > 2));
    expect(fc.check(property, { seed: 1 }).counterexample).toEqual([{ name: '', age: 4 }]);
  });

  it('describes what was read', () => {
    expect(describeProps(List)).toBe(
      'List: types from TypeScript, in spec/api/api.react.spec.tsx\n  items: { name: string }[]',
    );
  });

  it('says which type arguments it chose for a generic component', () => {
    const Select = <Key extends string, Many extends boolean = false>(_props: { keys: Key[]; many?: Many }) => null;
    expect(describeProps(Select).match(/with the type arguments .*/g)).toEqual([
      'with the type arguments <string, false>',
      'with the type arguments <string, true>',
    ]);
  });
});
