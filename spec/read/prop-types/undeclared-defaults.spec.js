import PropTypes from 'prop-types';
import { Component, createElement } from 'react';
import { checkComponent, generateProps } from '../../../lib/core';

class Tags extends Component {
  static propTypes = { onPick: PropTypes.func };
  static defaultProps = { tags: [] };
  render() {
    return createElement('p', null, 'Tags: ', this.props.tags.length > 0 && this.props.onPick.name);
  }
}

it('searches a list that only defaultProps names', async () => {
  const { findings } = await checkComponent(Tags, { seed: 1 });
  expect(findings.filter(({ severity }) => severity === 'error').map(({ props }) => props.tags.length)).toEqual([1]);
});

it('leaves it out of generateProps', () => {
  expect(Object.keys(generateProps(Tags, { optional: true }))).toEqual(['onPick']);
});
