/** @jest-environment jsdom */
import vm from 'node:vm';
import { play, verdict } from './trials';

// As under Vitest, which leaves Node's class on the page.
beforeAll(() => void (globalThis.Request = vm.runInThisContext('Request')));

const asking = (...args: ConstructorParameters<typeof Request>) => play(() => new Request(...args).url);

it("a Request takes a path and the page's signal, and still refuses what a browser would", async () => {
  expect(() => new Request('/orders')).toThrow('Failed to parse URL');
  expect(verdict(await asking('/orders', { signal: new AbortController().signal }))).toBe('passed');
  expect(verdict(await asking('http://'))).toMatch(/Failed to parse URL/);
  expect(verdict(await asking('/orders', { body: 'a' }))).toMatch(/cannot have body/);
});
