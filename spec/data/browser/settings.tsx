import { type PropsWithChildren, useEffect, useState } from 'react';

function remembered(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export const Careful = () => <p>Unit: {remembered('unit')}</p>;

export function Careless() {
  const [unit, setUnit] = useState('');
  useEffect(() => setUnit(`${localStorage.getItem('unit')} ${localStorage.getItem('scale')}`), []);
  return <p>Unit: {unit}</p>;
}

export const Optional = ({ isShown }: { isShown: boolean }) => (isShown ? <Careless /> : <Careful />);

export function Theme({ children }: PropsWithChildren) {
  useEffect(() => void localStorage.getItem('theme'), []);
  return <div>{children}</div>;
}

export function Flag() {
  const [isOn] = useState<boolean>(() => JSON.parse(localStorage.getItem('flag') || 'false'));
  useEffect(() => localStorage.setItem('flag', String(isOn)), [isOn]);
  return <p>{String(isOn)}</p>;
}

const zone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;
export const Clock = () => <p>{new Date(0).toLocaleString('en', { timeZone: zone() })}</p>;
export const ZoneName = () => <p>Zone: {zone()}</p>;
