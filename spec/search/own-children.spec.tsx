import { Children, isValidElement, type ReactNode } from 'react';
import { checkComponent } from '../../lib/core';
import { Steps } from './fixtures/steps';
import { ordinaryOnly, outcomes } from './seeds';

function Tabs({ active, children }: { active: string; children?: ReactNode }) {
  const tabs = Children.toArray(children).filter(isValidElement<{ id: string }>);
  const own = tabs.filter(({ type }) => type === Tabs.Tab);
  return <p>{own.length > 0 && own.find(({ props }) => props.id === active)!.props.id}</p>;
}
Tabs.Tab = ({ id }: { id: string }) => <b id={id} />;

it('gives a component that looks into its children its static members', async () => {
  expect(await outcomes(3, (seed) => checkComponent(Tabs, { seed, ...ordinaryOnly }))).toEqual([
    expect.stringMatching(/^<Tabs active="">\{\[?<Tabs.Tab id="\w" key="\d" \/>\]?\}<\/Tabs>$/),
  ]);
});

it('gives it the item that is exported beside it', async () => {
  const { findings } = await checkComponent(Steps, { seed: 1, ...ordinaryOnly });
  expect(findings.map(({ jsx }) => jsx)).toEqual([expect.stringMatching(/^<Steps current=\{-?1\}>.*<Step title="\w"/)]);
});
