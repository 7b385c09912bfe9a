import { transformSync } from 'esbuild';
import fc from 'fast-check';
import * as React from 'react';
import { arbitraryFor } from '../../lib/api/arbitrary';
import { Space } from '../../lib/schema/space';
import { jsxOf } from '../../lib/values/print/source';
import { shellWord } from '../../lib/values/print/escape';
import { buildProps } from '../../lib/values/build';
import { describeValue } from '../../lib/values/describe';
import { seededRandom } from '../../lib/values/random';
import { models } from '../generate/schemas';
import { execFileSync } from 'node:child_process';

function pasted(jsx: string) {
  const { code } = transformSync(`(${jsx})`, { loader: 'tsx' });
  const createElement = (type: any, props: any, ...children: any[]) =>
    type === 'C'
      ? { ...props, ...(children.length ? { children: children[0] } : {}) }
      : React.createElement(type, props, ...children);
  return new Function('React', 'C', `return ${code}`)({ ...React, createElement }, 'C');
}

/** Functions and elements become what they return and hold, so that they can be compared. */
function comparable(value: any, above: unknown[] = []): unknown {
  if (Object(value) !== value) return value;
  if (above.includes(value)) return 'cycle';
  const inner = (part: unknown) => comparable(part, [...above, value]);
  if (typeof value === 'function') return { returns: inner(value()) };
  if (React.isValidElement<any>(value)) return { tag: value.type, children: inner(value.props.children) };
  if (value instanceof Date) return { time: value.getTime() };
  if (Symbol.iterator in value) return [...value].map(inner);
  return [Object.getPrototypeOf(value) === null, new Map(Object.entries(value).map(([key, it]) => [key, inner(it)]))];
}

it('prints JSX that builds the same props', () => {
  const property = fc.property(
    models,
    fc.constantFrom('ordinary', 'extreme' as const),
    fc.integer(),
    (model, input, seed) => {
      const { value } = arbitraryFor(new Space(model), input as any).generate(seededRandom(seed), undefined) as any;
      expect(comparable(pasted(jsxOf('C', value)))).toEqual(comparable(buildProps(value)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
});

it('keeps any text as text, on one harmless line', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'"\'&;{}<>\\ a\n\x1b\ud83d') }),
  );
  const property = fc.property(text, text, (title, children) => {
    const jsx = jsxOf('C', describeValue({ title, children }) as any);
    expect(pasted(jsx)).toEqual({ title, children });
    expect(jsx).not.toMatch(/[\p{Cc}\p{Cs}]/u);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it('quotes a path for the shell', () => {
  const name = `src/it's a [b] $(c) "d";e.test.tsx`;
  expect(execFileSync('sh', ['-c', `printf %s ${shellWord(name)}`], { encoding: 'utf8' })).toBe(name);
});
