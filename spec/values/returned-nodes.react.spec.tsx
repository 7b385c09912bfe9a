/** @jest-environment jsdom */
import { useLayoutEffect, useState } from 'react';
import { checkComponent } from '../../lib/core';
import { ordinaryOnly, outcomes } from '../search/seeds';

function Layer({ getHost }: { getHost: () => HTMLElement }) {
  const [host, setHost] = useState<HTMLElement>();
  const wanted = getHost();
  useLayoutEffect(() => setHost(wanted), [wanted]);
  return <p>{host?.tagName}</p>;
}

function Pair({ getHosts }: { getHosts: () => { start: HTMLDivElement; end: HTMLDivElement } }) {
  const [, setHost] = useState<HTMLElement>();
  const { start, end } = getHosts();
  useLayoutEffect(() => setHost(start), [start]);
  if (start === end) throw new Error('One node for both');
  return null;
}

function Child({ getHost }: { getHost: () => HTMLDivElement }) {
  return <p>{getHost().firstElementChild!.id}</p>;
}

const options = { ...ordinaryOnly, numRuns: 10 };

it('a function returns the same DOM node on every call', async () => {
  expect(await outcomes(3, (seed) => checkComponent(Layer, { ...options, seed }))).toEqual(['']);
});

it('so it does for each node inside its result', async () => {
  expect(await outcomes(3, (seed) => checkComponent(Pair, { ...options, seed }))).toEqual(['']);
});

it('the printed function keeps its node too', async () => {
  expect(await outcomes(3, (seed) => checkComponent(Child, { ...options, seed }))).toEqual([
    '<Child getHost={((node) => () => node)(document.createElement("div"))} />',
  ]);
});
