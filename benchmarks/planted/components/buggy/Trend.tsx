import { useState } from 'react';
import { Chip, type ChipProps } from '../frames/Chip';

export function Trend({ reading, ...chip }: ChipProps & { reading: number }) {
  const [previous, setPrevious] = useState(reading);
  const [arrow, setArrow] = useState('');
  if (reading !== previous) {
    setPrevious(reading);
    setArrow(reading > previous ? '↑' : '↓');
  }
  return (
    <Chip {...chip}>
      {reading} {arrow}
    </Chip>
  );
}
