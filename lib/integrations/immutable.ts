import type { Integration, LibraryType } from './contract';
import { listOf, tuple } from './shapes';

const ofItems = (name: string) => (type: LibraryType) => type.call(`Immutable.${name}($0)`, listOf(type.argument(0)));
const ofPairs = (name: string) => (type: LibraryType) =>
  type.call(`Immutable.${name}($0)`, listOf(tuple([type.argument(0), type.argument(1)])));

export const immutable: Integration = {
  name: 'immutable',
  objects: {
    imports: { Immutable: '*' },
    types: {
      List: ofItems('List'),
      Set: ofItems('Set'),
      OrderedSet: ofItems('OrderedSet'),
      Stack: ofItems('Stack'),
      Map: ofPairs('Map'),
      OrderedMap: ofPairs('OrderedMap'),
      MapOf: ({ call, record }) => call('Immutable.Map($0)', record().schema),
      RecordOf: ({ call, record }) => call('Immutable.Record($0)()', record().schema),
    },
  },
};
