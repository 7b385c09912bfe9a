import { Component } from 'react';

export class Counter extends Component<{ start: number; format: (count: number) => string }> {
  static defaultProps = { start: 0 };

  render() {
    return (
      <output>
        {this.props.format(this.props.start).trim()} from {this.props.start.toFixed(0)}
      </output>
    );
  }
}
