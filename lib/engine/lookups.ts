// Which keys the project's tables and lists really have, seen by rendering with a text that none of them has.
import { readerOf } from '../data/learn/trail';
import { combine, define, type Patch, replace } from '../render/environment/patch';

/** The share of its values that are of one kind, in an object that is a table. */
const ALIKE = 0.75;

type Test = (item: unknown, index: number, list: unknown[]) => unknown;

/** The values of the field by which `test` would have found an item, had that field held the marker. */
function idsIn(list: unknown[], test: Test, marker: string): unknown[] {
  const [first] = list;
  if (typeof first !== 'object' || !first) return [];
  const field = Object.keys(first).find((name) => {
    try {
      return test(Object.create(first, { [name]: { value: marker, enumerable: true } }), 0, list);
    } catch {
      return false;
    }
  });
  return field ? list.map((item) => Object(item)[field]) : [];
}

/** A table holds one kind of value. The fields of a record, or the helpers beside a table's rows, are not meant to be keys. */
function keysOfTable(table: object): string[] {
  const keys = Object.keys(table);
  const kinds = keys.map((key) => {
    try {
      return Object.prototype.toString.call(Reflect.get(table, key));
    } catch {
      return undefined;
    }
  });
  const usual = [...new Set(kinds)].find((kind) => kinds.filter((it) => it === kind).length >= keys.length * ALIKE);
  return keys.filter((_, index) => usual && kinds[index] === usual);
}

/** While it is in force, `onMiss` is told the keys of each object, `Map` or list in which the project looks a marker up. */
export function watchLookups(markers: string[], onMiss: (marker: string, keys: unknown[]) => void): Patch {
  const isProjects = (trap: Function): boolean => readerOf(trap).owner === 'project';
  const inObjects = markers.map((marker) => {
    function get(this: object): void {
      if (isProjects(get)) onMiss(marker, keysOfTable(this));
    }
    function set(this: object, value: unknown): void {
      Reflect.defineProperty(this, marker, { value, writable: true, enumerable: true, configurable: true });
    }
    return define(Object.prototype, marker, { get, set });
  });
  const inMaps = replace<Function>(
    Map.prototype,
    'get',
    (real) =>
      function get(this: Map<unknown, unknown>, key: string) {
        if (markers.includes(key) && isProjects(get)) onMiss(key, [...this.keys()]);
        return real.call(this, key);
      },
  );
  const inLists = replace<Function>(
    Array.prototype,
    'find',
    (real) =>
      function find(this: unknown[], test: Test, self: unknown) {
        const found = real.call(this, test, self);
        if (found === undefined && Array.isArray(this) && this.length > 0 && isProjects(find))
          for (const marker of markers) onMiss(marker, idsIn(this, test.bind(self), marker));
        return found;
      },
  );
  return combine([...inObjects, inMaps, inLists]);
}
