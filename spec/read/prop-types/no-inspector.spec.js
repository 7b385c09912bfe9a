import PropTypes from 'prop-types';
import { judged, kindsIn } from './judged';

jest.mock('node:inspector', () => {
  throw new Error('Inspector is not available');
});

test('without the inspector, validators are read by trying values, and a note says so', () => {
  const { valid, notes } = judged({
    size: PropTypes.oneOf(['tiny', 'huge']).isRequired,
    id: PropTypes.oneOfType([PropTypes.string, PropTypes.number]).isRequired,
    user: PropTypes.shape({ name: PropTypes.string.isRequired }).isRequired,
  });
  expect(notes.map(({ code }) => code)).toEqual(['no-inspector']);
  expect(new Set(valid.map(({ size }) => size))).toEqual(new Set(['tiny', 'huge']));
  expect(kindsIn(valid.map(({ id }) => id))).toBe('number string');
  expect(kindsIn(valid.map(({ user }) => user.name))).toBe('string');
});
