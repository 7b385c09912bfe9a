/** @jest-environment jsdom */
import { Slot } from 'radix-ui';
import { Children, type HTMLAttributes, type ReactElement, type ReactNode } from 'react';
import { checkComponent } from '../../lib/core';

type Props = { asChild?: boolean; tone?: string; children?: ReactNode };
const options = { seed: 1, invalid: 'off' } as const;

it('gives one element under asChild, and any node otherwise', async () => {
  const plain = new Set<string>();
  function Pill({ asChild, children }: Props) {
    if (!asChild) plain.add(typeof children);
    return asChild ? <Slot.Root>{children}</Slot.Root> : <b>{children}</b>;
  }
  expect((await checkComponent(Pill, options)).findings).toEqual([]);
  expect([...plain]).toEqual(expect.arrayContaining(['string', 'undefined']));
});

it('still reports a component that adds a child of its own', async () => {
  function Saving({ asChild, children }: Props) {
    const Tag = asChild ? Slot.Root : 'b';
    return (
      <Tag>
        <i />
        {children}
      </Tag>
    );
  }
  const { findings } = await checkComponent(Saving, options);
  expect(findings).toMatchObject([{ severity: 'error', jsx: '<Saving asChild><div /></Saving>' }]);
});

it('gives one element to Children.only, unless the types say more', async () => {
  const Sole = ({ children }: { children?: ReactNode }) => <p>{Children.only(children)}</p>;
  const Text = ({ children }: { children: string }) => <p>{Children.only(children)}</p>;
  expect((await checkComponent(Sole, options)).findings).toEqual([]);
  expect((await checkComponent(Text, options)).findings).toHaveLength(1);
});

it('gives no children to a wrapper of a void element, unless it reads them', async () => {
  const Rule = ({ id, ...rest }: HTMLAttributes<HTMLElement>) => (
    <div id={id}>
      <hr {...rest} />
    </div>
  );
  const Wrong = (props: HTMLAttributes<HTMLElement>) => (
    <label>
      {props.children}
      <input {...props} />
    </label>
  );
  expect((await checkComponent(Rule, options)).findings).toEqual([]);
  expect((await checkComponent(Wrong, options)).status).toBe('failed');
});

it('gives one element to Children.only where the type also allows text', async () => {
  const Frame = ({ children }: { children: ReactElement | string }) => <p>{Children.only(children)}</p>;
  expect((await checkComponent(Frame, { seed: 1, invalid: 'off' })).findings).toEqual([]);
});

it('calls a fragment extreme where one element is asked for, and ordinary where any node is', async () => {
  const tagOf = (it: any) => (it?.type ?? '').toUpperCase();
  const One = ({ anchor }: { anchor: ReactElement }) => <p>{tagOf(anchor)}</p>;
  const Any = ({ anchor }: { anchor: ReactNode }) => <p>{tagOf(anchor)}</p>;
  const options = { seed: 1, invalid: 'off' } as const;
  expect((await checkComponent(One, options)).findings).toMatchObject([{ input: 'extreme', severity: 'warning' }]);
  expect((await checkComponent(Any, options)).findings).toMatchObject([{ input: 'ordinary', severity: 'error' }]);
});
