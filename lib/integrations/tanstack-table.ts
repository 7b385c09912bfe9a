import type { Schema } from '../schema/schema';
import type { Integration, LibraryType } from './contract';
import { BOOLEAN, GUESS, integer, listOf, literal, object, oneOf, returning, tuple } from './shapes';

const ASKED_ID = /\b(?:getColumn|getValue|renderValue|getUniqueValues)(?:<[^()]*>)?\(\s*['"`]([\w.-]+)['"`]/g;
const COMPUTED_ID = /\bgetColumn\(\s*([A-Za-z_$])/g;
/** What a plain string in another prop most often is. */
const PLAIN_IDS = ['a', 'b', 'c'];
const MAX_COLUMNS = 6;

const TEXT: Schema = { kind: 'string' };
const ID: Schema = { kind: 'string', pattern: '^[a-z]\\w{0,7}$' };

/** A dot in a key would be read as a path. */
function keysOf(type: LibraryType): string[] {
  return type.record().fields.flatMap(({ name }) => (/^\w+$/.test(name) ? name : []));
}

/** A column for each id that the component asks for, and for some fields. `own` goes first, and has the id `"value"`. */
function options(type: LibraryType, minRows: number, own?: Schema): Schema {
  const keys = keysOf(type);
  const asked = [...type.mentioned(ASKED_ID), ...(type.mentioned(COMPUTED_ID).length > 0 ? PLAIN_IDS : [])];
  const needed = new Set(own ? ['value', ...asked] : asked.length > 0 ? asked : [keys[0] ?? 'a']);
  const switches = { enableSorting: literal(false), enableHiding: literal(false) };
  const columns = [...new Set([...needed, ...keys.slice(0, MAX_COLUMNS)])].map((id, index) =>
    keys.includes(id) && !(own && index === 0)
      ? object({ accessorKey: literal(id) }, switches)
      : object({ id: literal(id), accessorFn: returning(own && index === 0 ? own : GUESS) }, switches),
  );
  const state = object(
    {},
    {
      rowSelection: object({ 0: literal(true) }, { 1: literal(true) }),
      sorting: tuple([object({ id: oneOf(...[...needed].map(literal)), desc: BOOLEAN })]),
      pagination: object({ pageIndex: integer(0, 3), pageSize: oneOf(...[10, 1, 2].map(literal)) }),
    },
  );
  const required = {
    data: listOf(type.record().schema, minRows),
    columns: tuple(columns, needed.size),
    getCoreRowModel: type.call('getCoreRowModel()'),
  };
  return object(required, { initialState: state });
}

const part = (path: string, minRows: number) => (type: LibraryType) =>
  type.call(`useReactTable($0)${path}`, options(type, minRows));

/** A part of the column whose values the second type argument describes. */
const columnPart = (path: string, minRows: number) => (type: LibraryType) =>
  type.call(`useReactTable($0)${path}`, options(type, minRows, type.argument(1)));

const LOOKS = { header: TEXT, cell: returning(TEXT), enableSorting: BOOLEAN, enableHiding: BOOLEAN };

/** The types allow a column with no id and no way to get one, which the table refuses. */
const displayColumn = (): Schema => object({ id: ID }, LOOKS);
const computedColumn = (type: LibraryType): Schema =>
  object({ id: ID, accessorFn: returning(type.argument(1)) }, LOOKS);
const keyedColumn = (type: LibraryType): Schema => object({ accessorKey: oneOf(...keysOf(type).map(literal)) }, LOOKS);

const ROW = '.getRowModel().rows[0]';
const HEADER = '.getFlatHeaders()[0]';

export const tanstackTable: Integration = {
  name: '@tanstack/react-table',
  source: { stateHook: /^useReactTable$/ },
  objects: {
    declaredIn: ['@tanstack/table-core'],
    versions: 'version 8',
    imports: { useReactTable: 'useReactTable', getCoreRowModel: 'getCoreRowModel' },
    types: {
      Table: part('', 0),
      Row: part(ROW, 1),
      HeaderGroup: part('.getHeaderGroups()[0]', 0),
      Column: columnPart('.getAllColumns()[0]', 0),
      Header: columnPart(HEADER, 0),
      HeaderContext: columnPart(`${HEADER}.getContext()`, 0),
      Cell: columnPart(`${ROW}.getAllCells()[0]`, 1),
      CellContext: columnPart(`${ROW}.getAllCells()[0].getContext()`, 1),
      ColumnDef: (type) => oneOf(keyedColumn(type), computedColumn(type), displayColumn()),
      AccessorColumnDef: (type) => oneOf(keyedColumn(type), computedColumn(type)),
      AccessorKeyColumnDef: keyedColumn,
      AccessorFnColumnDef: computedColumn,
      DisplayColumnDef: displayColumn,
    },
  },
};
