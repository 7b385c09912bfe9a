/** @jest-environment jsdom */
import PropTypes from 'prop-types';
import { createElement } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { checkComponent } from '../../lib/core';

const options = { seed: 1, numRuns: 25, invalid: 'off', failOn: ['console-error'] } as const;
const jsxIn = ({ findings }: { findings: { jsx: string; unshrunk?: string }[] }) =>
  findings.map(({ jsx, unshrunk }) => unshrunk ?? jsx);

describe('a warning that is given once', () => {
  const Sign = ({ lit, text }: { lit?: boolean; text?: string }) => createElement('p', { lit: lit || undefined }, text);
  const Field = ({ locked, hint }: { locked?: boolean; hint?: string }) => (
    <input title={hint} value={locked ? 'a' : undefined} defaultValue="b" readOnly />
  );
  const Keyless = ({ rows, title }: { rows?: boolean; title?: string }) => <p title={title}>{rows && [<i />]}</p>;
  const Checked = ({ odd }: { odd?: boolean; other?: string }) => {
    PropTypes.checkPropTypes({ size: PropTypes.number }, { size: odd ? 'big' : 1 }, 'prop', 'Checked');
    return <p>a</p>;
  };

  it('is shrunk, and found again', async () => {
    for (let lap = 0; lap < 2; lap++) {
      expect(jsxIn(await checkComponent(Sign, options))).toEqual(['<Sign lit />']);
      expect(jsxIn(await checkComponent(Sign, { ...options, renderer: 'server' }))).toEqual(['<Sign lit />']);
      expect(jsxIn(await checkComponent(Field, { ...options, updates: false }))).toEqual(['<Field locked />']);
      expect(jsxIn(await checkComponent(Keyless, options))).toEqual(['<Keyless rows />']);
      expect(jsxIn(await checkComponent(Checked, options))).toEqual(['<Checked odd />']);
    }
  });

  it('is given to other tests as if there had been no search', async () => {
    const Dimmed = ({ dim }: { dim?: boolean }) => createElement('p', { dim }, 'a');
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const warningsOfRender = () => {
      logged.mockClear();
      const root = createRoot(document.createElement('div'));
      flushSync(() => root.render(<Dimmed dim />));
      root.unmount();
      return logged.mock.calls.length;
    };
    expect((await checkComponent(Dimmed, options)).status).toBe('failed');
    expect(warningsOfRender()).toBe(1);
    expect((await checkComponent(Dimmed, options)).status).toBe('failed');
    expect(warningsOfRender()).toBe(0);
    logged.mockRestore();
  });

  it('hides no other fault, though every render has it', async () => {
    const Mean = ({ count = 1 }: { count?: number; label?: string }) =>
      createElement('p', { wide: true }, `${count / count}`);
    const failOn = ['console-error', 'garbage-text'] as const;
    expect(jsxIn(await checkComponent(Mean, { ...options, numRuns: 60, failOn }))).toEqual([
      '<Mean />',
      '<Mean count={0} />',
    ]);
  });
});

it('shows check what is in portals, or says that it did not look', async () => {
  const Sheet = () => <b>{createPortal(<p>{createPortal(<img />, document.body)}</p>, document.body)}</b>;
  const seen: unknown[] = [];
  const whole = await checkComponent(Sheet, {
    numRuns: 1,
    check: ({ html, container, baseElement }) =>
      seen.push([html, container!.innerHTML, !!baseElement!.querySelector('img')]),
  });
  expect([seen[0], whole.notes]).toEqual([['<b></b><p></p><img>', '<b></b>', true], []]);
  const partial = await checkComponent(Sheet, {
    numRuns: 1,
    check: ({ container }) => !container!.querySelector('img'),
  });
  expect(partial.notes.map(({ code }) => code)).toEqual(['portal-unchecked']);
});
