// An export is JSON Lines: a header; the rows, as arrays of PostgreSQL's own text for each value,
// after a line that names their table; and an end, with a checksum of the lines before it.
import { type ColumnSpec, DELETE_RULES, type IndexSpec, type TableSpec } from './table-spec.js';

export const EXPORT_FORMAT = 2;

export interface ExportedTable extends TableSpec {
  readonly rows: number;
  /** The last id that was given out, so that none is given out again. */
  readonly lastId: string | null;
}

export interface Header {
  readonly sconceExport: number;
  readonly tables: readonly ExportedTable[];
}

/** Format 2 adds `id`, `indexes` and `oneOf`. A file without them is one that older versions can import. */
export function formatFor(tables: readonly ExportedTable[]): number {
  const needsNewer = tables.some(
    ({ id, indexes, columns }) => id || indexes || columns.some(({ oneOf }) => oneOf),
  );
  return needsNewer ? EXPORT_FORMAT : 1;
}

export type Progress = (done: number, total: number) => void;

const TYPE =
  /^[a-z][a-z\d]*( (precision|varying))?(\(\d+(,\d+)?\))?( with(out)? time zone)?(\[])?$/;

const isName = (name: unknown): boolean => typeof name === 'string' && /^[^\0]{1,63}$/.test(name);

const isListOf = <Item>(list: readonly Item[], isItem: (item: Item) => boolean): boolean =>
  Array.isArray(list) && list.length > 0 && list.every(isItem);

function isIndexOf({ columns }: ExportedTable, index: IndexSpec): boolean {
  return (
    typeof index?.isUnique === 'boolean' &&
    isListOf(index.columns, (name) => name === 'id' || columns.some((one) => one.name === name))
  );
}

function isColumn({
  name,
  type,
  optional,
  index,
  default: value,
  oneOf,
  references,
}: ColumnSpec): boolean {
  return (
    isName(name) &&
    TYPE.test(type) &&
    typeof optional === 'boolean' &&
    [undefined, 'plain', 'unique'].includes(index) &&
    (value === undefined || value === 'now' || typeof value?.text === 'string') &&
    (oneOf === undefined || isListOf(oneOf, (one) => typeof one === 'string')) &&
    (references === undefined ||
      (isName(references?.table) && DELETE_RULES.includes(references.onDelete)))
  );
}

/** A table's description becomes SQL, so it is checked whole. */
export function isExportedTable(table: ExportedTable): boolean {
  return (
    isName(table?.name) &&
    Number.isSafeInteger(table.rows) &&
    (table.lastId === null || /^\d+$/.test(table.lastId)) &&
    Array.isArray(table.columns) &&
    table.columns.every((column) => column && isColumn(column)) &&
    [undefined, 'uuid', 'text'].includes(table.id) &&
    table.existing === undefined &&
    (table.indexes === undefined || isListOf(table.indexes, (index) => isIndexOf(table, index)))
  );
}
