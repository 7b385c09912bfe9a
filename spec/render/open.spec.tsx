/** @jest-environment jsdom */
import * as Headless from '@headlessui/react';
import Button from '@mui/material/Button';
import MuiDialog from '@mui/material/Dialog';
import MenuItem from '@mui/material/MenuItem';
import MuiSelect from '@mui/material/Select';
import { Accordion, Dialog, DropdownMenu, Select, Tabs } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { onlyOpens } from '../../lib/render/events/openers';
import { boom, play, verdict } from './trials';

const opening = (props = {}) => ({ props, explore: 1, opensOnly: true });
const settings = { renderTimeout: 20_000 };

function MuiOpener({ children }: { children: ReactNode }) {
  const [isOpen, setIsOpen] = useState(false);
  const handleClick = () => {
    setIsOpen(true);
  };
  return (
    <>
      <Button onClick={handleClick}>Edit</Button>
      <MuiDialog open={isOpen}>{children}</MuiDialog>
    </>
  );
}

const radixTabs = (inside: ReactNode) => (
  <Tabs.Root defaultValue="a">
    <Tabs.List>
      <Tabs.Trigger value="a" />
      <Tabs.Trigger value="b" />
    </Tabs.List>
    <Tabs.Content value="b">{inside}</Tabs.Content>
  </Tabs.Root>
);
const radixDialog = (inside: ReactNode) => (
  <Dialog.Root>
    <Dialog.Trigger />
    <Dialog.Portal>
      <Dialog.Content>{inside}</Dialog.Content>
    </Dialog.Portal>
  </Dialog.Root>
);

const KITS: Record<string, (inside: ReactNode) => ReactNode> = {
  "Radix's tabs in its dialog": (inside) => radixDialog(radixTabs(inside)),
  "Radix's menu": (inside) => (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger />
      <DropdownMenu.Portal>
        <DropdownMenu.Content>{inside}</DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  ),
  "Radix's select": (inside) => (
    <Select.Root>
      <Select.Trigger />
      <Select.Content>{inside}</Select.Content>
    </Select.Root>
  ),
  "Radix's accordion": (inside) => (
    <Accordion.Root type="single">
      <Accordion.Item value="a">
        <Accordion.Trigger />
        <Accordion.Content>{inside}</Accordion.Content>
      </Accordion.Item>
    </Accordion.Root>
  ),
  "MUI's select in its dialog": (inside) => (
    <MuiOpener>
      <MuiSelect value="">
        <MenuItem value="a">{inside}</MenuItem>
      </MuiSelect>
    </MuiOpener>
  ),
  "Headless UI's menu": (inside) => (
    <Headless.Menu>
      <Headless.MenuButton />
      <Headless.MenuItems>{inside}</Headless.MenuItems>
    </Headless.Menu>
  ),
  "Headless UI's disclosure": (inside) => (
    <Headless.Disclosure>
      <Headless.DisclosureButton />
      <Headless.DisclosurePanel>{inside}</Headless.DisclosurePanel>
    </Headless.Disclosure>
  ),
  "React Aria's dialog": (inside) => (
    <Aria.DialogTrigger>
      <Aria.Button />
      <Aria.Modal>
        <Aria.Dialog>{inside}</Aria.Dialog>
      </Aria.Modal>
    </Aria.DialogTrigger>
  ),
  "React Aria's menu": (inside) => (
    <Aria.MenuTrigger>
      <Aria.Button />
      <Aria.Popover>
        <Aria.Menu>
          <Aria.MenuItem>{inside}</Aria.MenuItem>
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  ),
  "React Aria's tabs": (inside) => (
    <Aria.Tabs>
      <Aria.TabList>
        <Aria.Tab id="a" />
        <Aria.Tab id="b" />
      </Aria.TabList>
      <Aria.TabPanel id="b">{inside}</Aria.TabPanel>
    </Aria.Tabs>
  ),
};

it.each(Object.entries(KITS))('opens %s, in steps that replay, and raises no alarm of its own', async (_, around) => {
  // Radix's select renders its closed content too, outside the page.
  const Kit = ({ broken }: { broken: boolean }) =>
    around(<b ref={(node) => void (broken && node?.isConnected && boom())}>Text</b>);
  const found = await play(Kit, opening({ broken: true }), settings);
  expect(verdict(found)).toBe('event: boom');
  expect(verdict(await play(Kit, { props: { broken: true }, steps: found.steps }, settings))).toBe('event: boom');
  const sound = await play(Kit, opening(), settings);
  expect([verdict(sound), sound.shallow, document.body.innerHTML]).toEqual(['passed', undefined, '']);
});

it('makes a closed component one that is not shallow', async () => {
  const Closed = () => radixDialog('Text');
  expect((await play(Closed, [{}, opening()], settings)).all.map(({ shallow }) => shallow)).toEqual([
    'closed',
    undefined,
  ]);
});

it('opens less often what is the same for all props', async () => {
  const Note = ({ text }: { text: string }) => {
    const [isOpen, setOpen] = useState(false);
    return (
      <p>
        <button onClick={() => setOpen(true)} />
        {isOpen && <b>{text}</b>}
      </p>
    );
  };
  const openings = async (textOf: (run: number) => string) => {
    const { all } = await play(
      Note,
      Array.from({ length: 31 }, (_, run) => opening({ text: textOf(run) })),
    );
    return all.filter(({ steps }) => steps.length > 0).length;
  };
  expect([await openings(String), await openings(() => 'a')]).toEqual([31, 16]);
});

it("presses nothing that submits, deletes, is disabled or is the wrapper's", async () => {
  const setOpen = () => boom();
  const Form = () => (
    <form onSubmit={() => boom()}>
      <button aria-expanded={false} />
      <button type="button" onClick={() => boom('deleted')}>
        Open
      </button>
      <button type="button" onClick={() => (boom('deleted'), setOpen())} />
      <button type="button" aria-expanded={false} disabled />
      <button type="button" aria-expanded />
      <i role="tab" aria-selected={false} aria-disabled />
    </form>
  );
  const wrapper = ({ children }: { children: ReactNode }) => (
    <>
      <button aria-haspopup="menu" />
      {children}
    </>
  );
  expect(await play(Form, opening(), { wrapper })).toEqual(expect.objectContaining({ rendered: true, steps: [] }));
});

it.each([
  ['() => setOpen(true)', true],
  ['(event) => { event.stopPropagation(); setAnchorEl(event.currentTarget); }', true],
  ["function () { setCurrentRow(row.original); setOpen('delete'); }", true],
  ['() => setShowMore((it) => !it)', true],
  ['() => this.setState({ isOpen: true })', true],
  ['() => dialog.current?.showModal()', true],
  ['() => { cov_1a().f[2]++; cov_1a().s[3]++; return setOpen(true); }', true],
  ['() => setOpen(false)', false],
  ['() => setDeleted(true)', false],
  ['() => toggleTodo(id)', false],
  ['() => window.open(url)', false],
  ['() => { remove(id); setOpen(true); }', false],
  ['() => setOpen(remove(id))', false],
  ['async () => { await save(); setOpen(true); }', false],
])('the handler %s only opens: %s', (source, expected) => {
  expect(onlyOpens(new Function(`return ${source}`)())).toBe(expected);
});
