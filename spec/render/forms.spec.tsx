/** @jest-environment jsdom */
import { MantineProvider, Select as MantineSelect } from '@mantine/core';
import MenuItem from '@mui/material/MenuItem';
import MuiSelect from '@mui/material/Select';
import { Select } from 'radix-ui';
import { useState, type FormEvent, type ReactNode } from 'react';
import { useForm, type FieldValues, type Resolver } from 'react-hook-form';
import { z } from 'zod';
import { checkComponent } from '../../lib/core';
import { Invite } from '../data/app/invite';
import { boom, play, verdict } from './trials';

type Props = { onSent: (values: FieldValues) => void };

const settings = { renderTimeout: 20_000 };
const runs = (count: number, onSent: Props['onSent']) =>
  Array.from({ length: count }, (_, explore) => ({ props: { onSent }, explore }));
const valuesOf = (event: FormEvent<HTMLFormElement>) => Object.fromEntries(new FormData(event.currentTarget));

function Native({ onSent }: Props) {
  const send = (event: FormEvent<HTMLFormElement>) => {
    const values = valuesOf(event);
    if (values.first === values.second) onSent(values);
  };
  return (
    <form onSubmit={send}>
      <input name="sku" required pattern="[A-Z]{3}-\d{4}" />
      <input name="seats" type="number" required min={200} max={300} step={7} />
      <input name="day" type="date" required min="2030-01-01" max="2030-02-01" />
      <input name="first" type="password" required minLength={20} />
      <input name="second" type="password" required aria-label="Repeat it" />
      <select name="plan" required>
        <option value="">Choose</option>
        <option>pro</option>
      </select>
      <input name="terms" type="checkbox" required />
      <input name="size" type="radio" required />
      <button>Go</button>
    </form>
  );
}

const schema = z.object({
  contact: z.email(),
  bio: z.string().min(40),
  ticket: z.string().regex(/^T-\d{3}$/),
  floor: z.coerce.number().gt(150),
});
const resolver: Resolver = (values) => {
  const issues = schema.safeParse(values).error?.issues;
  const errors = issues?.map(({ path, code, message }) => [path[0], { type: code, message }]);
  return errors ? { values: {}, errors: Object.fromEntries(errors) } : { values, errors: {} };
};

/** Nothing on the page says which field is refused, or why. */
function Resolved({ onSent }: Props) {
  const { register, handleSubmit } = useForm({ resolver });
  return (
    <form onSubmit={handleSubmit(onSent)}>
      {Object.keys(schema.shape).map((name) => (
        <input key={name} {...register(name)} />
      ))}
      <button>Go</button>
    </form>
  );
}

function Registered({ onSent }: Props) {
  const { register, handleSubmit, formState } = useForm({ mode: 'onChange' });
  return (
    <form onSubmit={handleSubmit(onSent)}>
      <input {...register('a.b', { required: true, pattern: { value: /^#[xy]{4}$/, message: 'No' } })} />
      <input {...register('c', { required: true, min: 700 })} />
      <button disabled={!formState.isValid}>Go</button>
    </form>
  );
}

function Formless({ onSent }: Props) {
  const [values, setValues] = useState({ email: '', title: '' });
  const [error, setError] = useState('');
  const save = () => (values.title.length < 50 ? setError('Use 50 characters or more') : onSent(values));
  return (
    <div>
      <label>
        E-mail <input onChange={({ target }) => setValues({ ...values, email: target.value })} />
      </label>
      <input onChange={({ target }) => setValues({ ...values, title: target.value })} />
      {error && <p>{error}</p>}
      <button>Cancel</button>
      <button disabled={!values.email.includes('@')} onClick={save}>
        Publish
      </button>
    </div>
  );
}

describe.each(Object.entries({ Native, Resolved, Registered, Formless }))('the form %s', (_, Form) => {
  it('is accepted, in steps that replay', async () => {
    const found = await play(
      Form,
      runs(6, () => boom()),
      settings,
    );
    expect(verdict(found)).toBe('event: boom');
    const replayed = await play(Form, { props: { onSent: () => boom() }, steps: found.steps }, settings);
    expect([verdict(replayed), replayed.steps]).toEqual(['event: boom', found.steps]);
  });
});

it('sends only what the constraints allow, and varies it', async () => {
  const sent: FieldValues[] = [];
  const Order = ({ onSent }: Props) => (
    <form onSubmit={(event) => onSent(valuesOf(event))}>
      <input name="sku" required pattern="[A-Z]{3}" />
      <input name="note" />
      <button>Go</button>
    </form>
  );
  const { all } = await play(
    Order,
    runs(20, (values) => sent.push(values)),
  );
  expect(new Set(all.map(verdict))).toEqual(new Set(['passed']));
  expect(sent.filter(({ sku }) => !/^[A-Z]{3}$/.test(sku))).toEqual([]);
  expect(sent.map(({ note }) => note)).toEqual(expect.arrayContaining(['abc', '']));
});

const SELECTS: Record<string, (onChange: (value: unknown) => void) => ReactNode> = {
  MUI: (onChange) => (
    <MuiSelect defaultValue="" onChange={({ target }) => onChange(target.value)}>
      <MenuItem value="a">a</MenuItem>
    </MuiSelect>
  ),
  Radix: (onChange) => (
    <Select.Root onValueChange={onChange}>
      <Select.Trigger />
      <Select.Portal>
        <Select.Content>
          <Select.Viewport>
            <Select.Item value="a">
              <Select.ItemText>a</Select.ItemText>
            </Select.Item>
          </Select.Viewport>
        </Select.Content>
      </Select.Portal>
    </Select.Root>
  ),
  Mantine: (onChange) => (
    <MantineProvider withCssVariables={false} withGlobalClasses={false}>
      <MantineSelect data={['a']} onChange={onChange} />
    </MantineProvider>
  ),
};

it.each(Object.entries(SELECTS))("chooses from %s's select, and then sends its form", async (_, select) => {
  const Form = ({ onSent }: Props) => {
    const [choice, setChoice] = useState<unknown>();
    return (
      <form onSubmit={(event) => choice && onSent({ choice, ...valuesOf(event) })}>
        {select(setChoice)}
        <input name="sku" required pattern="[A-Z]{3}" />
        <button>Go</button>
      </form>
    );
  };
  const onSent: Props['onSent'] = ({ choice }) => boom(choice);
  const found = await play(Form, runs(6, onSent), settings);
  expect(verdict(found)).toBe('event: a');
  expect(verdict(await play(Form, { props: { onSent }, steps: found.steps }, settings))).toBe('event: a');
});

it("finds a crash on the reply to a form's request, and shrinks the steps", async () => {
  const options = { seed: 1, data: true, events: true, eventExtras: true, invalid: 'off', numRuns: 30 } as const;
  const { findings } = await checkComponent(Invite, options);
  expect(findings).toMatchObject([
    {
      dataLines: [expect.stringContaining('teams: []')],
      steps: [
        { event: 'change', target: 'input[name="code"]', value: expect.stringMatching(/^\d{6}$/) },
        { event: expect.stringMatching(/^(click|submit)$/) },
      ],
    },
  ]);
}, 30_000);
