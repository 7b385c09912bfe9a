import { format } from 'node:util';
import { ownNameOf } from '../values/component-name';

/** A title for one row of a table, with the placeholders of Jest's and Vitest's `each`. */
export function eachTitle(template: string, row: readonly unknown[], index: number): string {
  const left = [...row];
  const shown = (value: unknown): unknown => (typeof value === 'function' ? ownNameOf(value) : value);
  return template.replaceAll(/%[sdifjoOp#$%]|\$(#|\w+(?:\.\w+)*)/g, (mark, path?: string) => {
    if (mark === '%%') return '%';
    if (mark.endsWith('#') || mark === '%$') return String(index + Number(mark === '%$'));
    if (!path) return left.length > 0 ? format(mark === '%p' ? '%O' : mark, shown(left.shift())) : mark;
    const keys = path.split('.');
    if (!((keys[0] as string) in Object(row[0]))) return mark;
    return format('%s', shown(keys.reduce((value, key) => Object(value)[key], row[0])));
  });
}
