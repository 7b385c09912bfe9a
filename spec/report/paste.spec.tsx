import { transformSync } from '@swc/core';
import fc from 'fast-check';
import * as React from 'react';
import { renderToString } from 'react-dom/server';
import { checkComponent } from '../../lib/core';
import { findingBlock } from '../../lib/report/html/finding';
import { keptCalls } from '../../lib/report/keep';
import { describeValue } from '../../lib/values/describe';
import { laidOut } from '../../lib/values/print/layout';
import { jsxOf, sourceOf } from '../../lib/values/print/source';
import type { ObjectValue } from '../../lib/values/value';
import { finding, result } from '../cli/results';

function evaluate(source: string, scope: Record<string, unknown>): any {
  const { code } = transformSync(`result = (${source})`, {
    swcrc: false,
    jsc: { target: 'es2022', parser: { syntax: 'ecmascript', jsx: true } },
  });
  return new Function('React', ...Object.keys(scope), `let result; ${code}; return result;`)(
    React,
    ...Object.values(scope),
  );
}

it('prints a component that crashes when pasted with its imports', async () => {
  const Banner = ({ icon }: { icon: React.ComponentType }) => <p>{icon as never}</p>;
  const Framed = ({ as: Frame }: { as: React.ComponentType<React.PropsWithChildren> }) => <Frame>{{} as never}</Frame>;
  const options = { seed: 1, numRuns: 10, invalid: 'off' } as const;
  const findings = [await checkComponent(Banner, options), await checkComponent(Framed, options)].map(
    (it) => it.findings[0]!,
  );
  expect(findings[0]!.jsx).toBe('<Banner icon={forwardRef(() => <div />)} />');
  for (const { jsx, imports = [] } of findings) {
    const scope = Object.fromEntries(imports.map(({ name }) => [name, Reflect.get(React, name)]));
    expect(() => renderToString(evaluate(jsx, { ...scope, Banner, Framed }))).toThrow('Objects are not valid');
  }
  expect(sourceOf(describeValue(React.memo(Banner)))).toMatch(/^memo\(/);
});

it('lays out long input, and keeps its meaning', () => {
  const rows = [1, 2].map((id) => ({ id, title: 'Quarterly figures, {draft}', tags: [] }));
  expect(laidOut(jsxOf('Table', describeValue({ rows, dense: true, children: 'No rows' }) as ObjectValue))).toBe(`<Table
  rows={[
    { id: 1, title: "Quarterly figures, {draft}", tags: [] },
    { id: 2, title: "Quarterly figures, {draft}", tags: [] },
  ]}
  dense
>
  No rows
</Table>`);
  const props = fc.record({ first: fc.jsonValue(), second: fc.array(fc.jsonValue()), children: fc.jsonValue() });
  const keepsMeaning = (given: object) => {
    const jsx = jsxOf('i', describeValue(given) as ObjectValue);
    expect(evaluate(laidOut(jsx), {}).props).toEqual(evaluate(jsx, {}).props);
  };
  fc.assert(fc.property(props, keepsMeaning), { seed: 1 });
});

it('keeps every finding, in one call for those with the same options', () => {
  const calls = [
    'examples: [{ a: 1 }]',
    'data: true, scenarios: [{ props: {} }]',
    'examples: [{}]',
    'scenarios: [{ props: {} }]',
  ];
  expect(keptCalls(calls.map((it) => ({ regression: `fuzzProp(A, { ${it} })` })))).toEqual([
    'fuzzProp(A, { examples: [{ a: 1 }, {}], scenarios: [{ props: {} }] })',
    'fuzzProp(A, { data: true, scenarios: [{ props: {} }] })',
  ]);
});

it('marks what matters in the page, whose test keeps the other crash too', () => {
  const findings = [
    finding({ jsx: '<List title=" items: 1," items={[]} open />', dependsOn: ['items', 'open'] }),
    finding({ regression: 'fuzzProp(List, { examples: [{ size: 0 }] })' }),
  ];
  const { source } = findingBlock(result('List', { findings }), findings[0]!);
  expect(source.match(/<mark>.*?<\/mark>/g)).toEqual(['<mark>items={[]}</mark>', '<mark>open</mark>']);
  expect(source).toContain('examples: [{ items: [] }, { size: 0 }]');
});
