import { createHash } from 'node:crypto';
import type { Driver, Session } from '../database/driver.js';
import { type Catalog, type FoundTable, readCatalog } from './catalog.js';
import {
  type ExportedTable,
  formatFor,
  type Header,
  isExportedTable,
  type Progress,
} from './export-format.js';
import { inTransaction, underLock } from './schema-transaction.js';
import { quoteName } from './table-spec.js';

const BATCH = 500;

export interface Exported {
  readonly tables: readonly ExportedTable[];
  /** The tables that are not ours. */
  readonly leftOut: string[];
}

async function describe(session: Session, found: FoundTable): Promise<ExportedTable> {
  const { name, idType, columns, indexes } = found;
  const { rows } = await session.query(
    `select count(*), pg_sequence_last_value(pg_get_serial_sequence($1, 'id')::regclass)::text as last from ${quoteName(name)}`,
    [quoteName(name)],
  );
  const table = {
    name,
    id: idType === 'uuid' || idType === 'text' ? idType : undefined,
    columns: columns.map((column) => ({
      ...column,
      hasDefault: undefined,
      indexName: undefined,
      constraintName: undefined,
      checkName: undefined,
      refersElsewhere: undefined,
    })),
    indexes:
      indexes.length > 0 ? indexes.map((index) => ({ ...index, name: undefined })) : undefined,
    rows: rows[0].count as number,
    lastId: rows[0].last as string | null,
  };
  if (!isExportedTable(table)) {
    throw new Error(`${name} has a column of a type that an import could not make. Use pg_dump.`);
  }
  return table;
}

/** Throws if an export would pass for whole without being so. */
function requireWhole({ records, tables, elsewhere, searchPath }: Catalog): void {
  const hidden = tables.filter(({ hidesRows }) => hidesRows).map(({ name }) => name);
  if (records.obstacle !== undefined && records.hasSchema) {
    throw new Error(records.obstacle);
  }
  if (hidden.length > 0) {
    throw new Error(
      `Row security applies to this role on ${hidden.join(', ')}, so an export could omit rows. Nothing was written.\n` +
        'Export as a role that bypasses row security.',
    );
  }
  if (tables.length === 0 && elsewhere.length > 0) {
    const [{ schema }] = elsewhere;
    throw new Error(
      `Sconce's tables are in the schema ${schema}, but this connection uses ${searchPath[0] ?? 'no schema'}. Nothing was written.\n` +
        `Put \`?schema=${encodeURIComponent(schema)}\` in DATABASE_URL.`,
    );
  }
}

/** Writes all of Sconce's tables, as they were at one moment. */
export async function exportData(
  driver: Driver,
  write: (text: string) => Promise<unknown>,
  progress: Progress,
): Promise<Exported> {
  const namesIn = ({ tables }: Catalog): string =>
    tables.map(({ name }) => quoteName(name)).join(', ');
  const before = await underLock(driver, readCatalog, 'read only');
  requireWhole(before);
  const names = namesIn(before);
  const hash = createHash('sha256');
  const writeLines = (values: unknown[]): Promise<unknown> => {
    const text = values.map((value) => `${JSON.stringify(value)}\n`).join('');
    hash.update(text);
    return write(text);
  };

  async function writeAll(session: Session): Promise<Exported> {
    const catalog = await readCatalog(session);
    if (namesIn(catalog) !== names) {
      throw new Error('The schema changed just as the export began. Run it again.');
    }
    const tables: ExportedTable[] = [];
    for (const table of catalog.tables) {
      tables.push(await describe(session, table));
    }
    await writeLines([{ sconceExport: formatFor(tables), tables } satisfies Header]);
    const total = tables.reduce((sum, { rows }) => sum + rows, 0);
    let done = 0;
    for (const { name, id, columns } of tables) {
      const values = ['id', ...columns.map((column) => column.name)].map(
        (column) => `${quoteName(column)}::text`,
      );
      await writeLines([{ table: name }]);
      await session.query(
        `declare batches no scroll cursor for select to_json(array[${values.join(', ')}]) as texts from ${quoteName(name)} order by id${id === 'text' ? ' collate "C"' : ''}`,
      );
      for (let count = BATCH; count === BATCH;) {
        const { rows } = await session.query(`fetch ${BATCH} from batches`);
        await writeLines(rows.map((row) => row.texts));
        count = rows.length;
        progress((done += count), total);
      }
      await session.query('close batches');
    }
    await write(`${JSON.stringify({ sha256: hash.digest('hex') })}\n`);
    const leftOut = [...catalog.relations]
      .filter(([name, kind]) => 'rp'.includes(kind) && !tables.some((table) => table.name === name))
      .map(([name]) => name);
    return { tables, leftOut };
  }

  const first = [
    `set local search_path = ${before.searchPath.map(quoteName).join(', ') || "''"}`,
    // A policy that comes meanwhile is then an error, and does not filter the rows.
    'set local row_security = off',
    // Locked before the snapshot is taken: to an older one, a table that was rewritten looks empty.
    ...(names ? [`lock table ${names} in access share mode`] : []),
  ].join('; ');
  const mode = 'isolation level repeatable read, read only';
  return inTransaction(driver, { mode, first }, writeAll);
}
