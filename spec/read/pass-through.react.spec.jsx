import PropTypes from 'prop-types';
import { createElement, forwardRef, memo } from 'react';
import { checkComponent, describeProps } from '../../lib/core';

const Scale = ({ ticks, unit }) => <p>{ticks[0].toFixed() + unit}</p>;
Scale.propTypes = {
  ticks: PropTypes.arrayOf(PropTypes.number.isRequired).isRequired,
  unit: PropTypes.string.isRequired,
};
/** @param {{ level: 1 | 2 }} props */
const Heading = ({ level }) => <p>{level}</p>;

const Plain = (props) => <Scale {...props} />;
const Fixed = memo(forwardRef((props, _ref) => <Scale {...props} unit="cm" />));
const Preset = (props) => createElement(Plain, { unit: 'cm', ...props });
const Rest = ({ tone, ...rest }) => <Scale {...rest} ticks={[tone ? 1 : 2]} />;
const Title = (props) => <Heading {...props} />;
const Busy = (props) => {
  Busy.calls++;
  return <Scale {...props} />;
};
Busy.calls = 0;

it.each([
  ['<Plain ticks={[]} unit="" />', () => checkComponent(Plain, { seed: 1, numRuns: 20, invalid: 'off' })],
  ['<Fixed ticks={[]} />', () => checkComponent(Fixed, { seed: 1, numRuns: 20, invalid: 'off' })],
  ['<Preset ticks={[]} />', () => checkComponent(Preset, { seed: 1, numRuns: 20, invalid: 'off' })],
])('finds %s through the wrapper', async (jsx, check) => {
  expect(await check()).toMatchObject({ status: 'failed', source: 'prop-types', findings: [{ jsx }], notes: [] });
});

it('keeps what a wrapper takes out, and reads types that are only in the source', () => {
  expect(describeProps(Rest)).toMatch(/unit: string[^]*tone\?/);
  expect(describeProps(Rest)).not.toContain('ticks');
  expect(describeProps(Title)).toContain('level: 1 | 2');
});

it('does not call a component that does more', () => {
  expect([describeProps(Busy).includes('ticks'), Busy.calls]).toEqual([false, 0]);
});
