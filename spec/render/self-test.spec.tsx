/** @jest-environment jsdom */
import { createElement } from 'react';
import { Repairer } from '../../lib/render/hangs/repair';
import { boom, play, verdict } from './trials';

const INTERNALS = '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE';
const Fine = () => 'Fine';

// Each test has a copy of React to itself.
beforeEach(() => {
  jest.resetModules();
  jest.restoreAllMocks();
});

it('stops, and says why, if React has renamed its internals', async () => {
  require('react-dom/client');
  const react = require('react');
  react.__RENAMED = react[INTERNALS];
  delete react[INTERNALS];
  await expect(play(Fine)).rejects.toThrow(/did not see it crash.*has changed the internals/);
});

it('stops if a renderer renders nothing', async () => {
  await expect(play(Fine, {}, { renderer: () => {} })).rejects.toThrow('must render the element');
});

it('does not believe a repair that did not work', async () => {
  jest.spyOn(Repairer.prototype, 'repairReact').mockReturnValue(true);
  const Spinning = () => {
    for (;;);
  };
  const { failure, notes } = await play(Spinning, {}, { renderTimeout: 25 });
  expect([failure?.phase, notes.map(({ code }) => code)]).toEqual(['hang', ['stuck-renderer']]);
  await expect(play(() => boom())).rejects.toThrow('hung and was cut off');
});

it('names React 17 as the cause', async () => {
  require('react').version = '17.0.2';
  await expect(play(Fine)).rejects.toThrow('needs React 18 or later, and this project has React 17.0.2');
});

it("renders with the test renderer under React Native's preset", async () => {
  Reflect.set(globalThis, 'IS_REACT_NATIVE_TEST_ENVIRONMENT', true);
  try {
    // React DOM would refuse a style that is a string.
    const Label = ({ text }: { text: string }) => createElement('Text', { style: 'bold' }, text || boom());
    const outcome = await play(Label, { props: { text: 'a' }, update: { text: '' } });
    expect(verdict(outcome)).toBe('update: boom');
  } finally {
    Reflect.deleteProperty(globalThis, 'IS_REACT_NATIVE_TEST_ENVIRONMENT');
  }
});

it("does not blame the component for a renderer's getter that throws", async () => {
  const renderer = (element: React.ReactElement) => ({
    unmount: require('react-test-renderer').create(element).unmount,
    get container() {
      return boom();
    },
  });
  expect(verdict(await play(Fine, {}, { renderer }))).toBe('passed');
});
