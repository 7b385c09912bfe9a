/** @jest-environment jsdom */
import { Children, cloneElement } from 'react';
import { checkComponent } from '../../lib/core';
import { ordinaryOnly } from '../search/seeds';

function Step({ notes, ...given }: { notes: string[] }) {
  return <li title={(given as any).position.toFixed()}>{notes[0].trim()}</li>;
}
const numbered = (child) => cloneElement(child, { position: 1 });
const Cloning = ({ children }) => <ol>{Children.map(children, numbered)}</ol>;
const Telling = ({ children }) => <ol>{Children.map(children, (it) => (it.type === Step ? numbered(it) : it))}</ol>;
const Filtering = ({ children }) => (
  <ol>{Children.toArray(children).flatMap((it: any) => (it.type === Step ? numbered(it) : []))}</ol>
);
function Insisting({ children }) {
  if (children.type.name !== 'Step') throw new Error('Only steps may be listed.');
  return numbered(children);
}

it.each([Cloning, Telling, Filtering, Insisting])('finds the one real crash of the child of %p', async (wrapper) => {
  const { status, findings, notes } = await checkComponent(Step, { seed: 1, wrapper, ...ordinaryOnly });
  expect([status, ...findings.map(({ jsx }) => jsx), ...notes]).toEqual(['failed', '<Step notes={[]} />']);
});

it('still says that a wrapper shows no child at all', async () => {
  const { notes } = await checkComponent(Step, { seed: 1, numRuns: 5, wrapper: () => <hr /> });
  expect(notes.map(({ code }) => code)).toContain('hidden-by-wrapper');
});
