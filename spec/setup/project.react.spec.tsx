/** @jest-environment jsdom */
import { checkComponent, fuzzComponent } from '../../lib/core';
import { BarItem } from './shop/bar';
import * as shop from './shop/components';
import { Answer, MenuItem, TabsPanel } from './shop/parts';
import { SheetTitle } from './shop/sheet';
import { store } from './shop/store';

const quick = { seed: 1, numRuns: 12, invalid: 'off' } as const;
const tags = ({ setup = [] }: any) => setup.map(({ jsx }: any) => jsx);

async function shown(component: any) {
  const texts = new Set<string>();
  const result = await checkComponent(component, { ...quick, check: () => void texts.add(document.body.textContent!) });
  expect(result).toMatchObject({ status: 'passed', notes: [] });
  expect(result.shallow).toBeUndefined();
  return { result, texts: [...texts] };
}

afterAll(() => expect(globalThis).not.toHaveProperty('shopHasStarted'));

it("supplies the project's providers in the order in which they need each other, and says where it found them", async () => {
  const { result, texts } = await shown(shop.CartIcon);
  expect(texts).toEqual(['Ada']);
  expect(result.setup).toEqual([
    { jsx: '<SessionProvider name="Ada">', from: expect.stringMatching(/main\.tsx:18$/) },
    { jsx: '<CartProvider>', from: expect.stringMatching(/main\.tsx:19$/) },
  ]);
});

it('finds the crash behind a provider, and prints what it stood in', () => {
  expect(() => fuzzComponent(shop.CartList, quick)).toThrow(
    /1\) <shop.CartList names={\[\]} \/>[^]*Rendered inside <CartProvider>, from spec\/setup\/shop\/main\.tsx:19/,
  );
});

describe("behind the component's own error boundary", () => {
  it('supplies the provider, so that more than the fallback is checked', async () => {
    expect((await shown(shop.SafeCart)).texts).toContain('Ada');
  });

  it('names the provider that cannot be supplied', async () => {
    const { notes } = await checkComponent(shop.SafeLicence, quick);
    expect(notes.map(({ code }) => code)).toEqual(['provider-missing']);
  });

  it('leaves any other error to that boundary', async () => {
    expect((await shown(shop.SafeList)).texts).toContain('Sorry');
  });
});

it('supplies a provider that only some samples need', async () => {
  expect((await shown(shop.Drawer)).texts).toContain('Ada');
});

it("puts them inside the user's wrapper, and supplies nothing that is not needed", async () => {
  const { SessionProvider } = await import('./shop/contexts');
  const wrapper = ({ children }: any) => <SessionProvider name="Bo">{children}</SessionProvider>;
  expect(tags(await checkComponent(shop.CartIcon, { ...quick, wrapper }))).toEqual(['<CartProvider>']);
});

it('builds a value from the type where the provider shows no children', async () => {
  expect(tags((await shown(shop.Rates)).result)).toEqual([
    expect.stringMatching(/^<Prices\.Provider value={{ rates: \[/),
  ]);
});

it.each([
  ['the theme in the entry file', shop.Banner, '<ThemeProvider theme={theme}>'],
  ['the messages in the entry file', shop.Greeting, '<IntlProvider locale="sv" messages={messages}>'],
  ["a story's decorator", shop.Beta, "<Flags.Provider value={{ beta: 'on' }}>"],
  ["the tests' own render", shop.Length, '<Units.Provider value={{ length }}>'],
])('uses %s', async (_, component, tag) => {
  expect(tags((await shown(component)).result)).toEqual([tag]);
});

it('makes the store anew for each sample', async () => {
  expect((await shown(shop.Visits)).texts).toEqual(['1']);
  expect(store.getState()).toEqual({ visits: 0 });
});

it('opens the parents of a menu item', async () => {
  const { result, texts } = await shown(MenuItem);
  expect(tags(result)).toEqual(['<Menu open>', '<MenuContent>']);
  expect(texts).toContain('!');
});

it('finds a parent by the last word of its name, where nothing shows how the parts nest', async () => {
  const result = await checkComponent(BarItem, quick);
  expect(result.status).toBe('passed');
  expect(tags(result).join()).toMatch(/<Bar\b.*<BarMenu\b/);
});

it.each([
  [TabsPanel, 'Panel'],
  [Answer, 'Yes'],
])('selects a child so that it shows (%#)', async (component, text) => {
  expect((await shown(component)).texts).toEqual([text]);
});

it('starts from real props when nothing else renders', async () => {
  const { status, findings } = await checkComponent(shop.Seat, { seed: 1, invalid: 'off' });
  expect([status, findings[0].jsx]).toEqual(['failed', '<shop.Seat id="" />']);
});

it('gives up early on what it cannot supply, and names it with a wrapper to paste', async () => {
  const result = await checkComponent(shop.Licensed, { seed: 1 });
  expect(result.status).toBe('needs-setup');
  expect(result.numRuns).toBeLessThanOrEqual(10);
  expect(result.notes.map(({ message }) => message)).toEqual([
    expect.stringMatching(
      /context Licence.*LicenceProvider .* threw "No licence key"[^]*import { LicenceProvider } from "\.\/spec\/setup\/shop\/contexts";[^]*<LicenceProvider>{children}/,
    ),
  ]);
});

it('never calls a missing provider a crash, though some samples render', async () => {
  expect((await checkComponent(shop.Upgrade, quick)).status).toBe('needs-setup');
  const off = await checkComponent(shop.Drawer, { ...quick, autoSetup: false });
  expect([off.status, off.setup, off.notes[0].code]).toEqual(['needs-setup', undefined, 'provider-missing']);
});

it('gives a parent the handlers that it requires, since a press may reach one', async () => {
  const result = await checkComponent(SheetTitle, { ...quick, events: true });
  expect([result.status, tags(result)]).toEqual(['passed', ['<Sheet owner={new Owner()} onClose={() => {}}>']]);
});
