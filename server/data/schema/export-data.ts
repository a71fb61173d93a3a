import { createHash } from 'node:crypto';
import type { Driver, Session } from '../database/driver.js';
import { type Catalog, type FoundTable, readCatalog } from './catalog.js';
import {
  EXPORT_FORMAT,
  type ExportedTable,
  type Header,
  isExportedTable,
  type Progress,
} from './export-format.js';
import { inTransaction, underLock } from './push.js';
import { quoteName } from './table-spec.js';

const BATCH = 500;

export interface Exported {
  readonly tables: readonly ExportedTable[];
  /** The tables that are not ours. */
  readonly leftOut: string[];
}

async function describe(session: Session, { name, columns }: FoundTable): Promise<ExportedTable> {
  const { rows } = await session.query(
    `select count(*), pg_sequence_last_value(pg_get_serial_sequence($1, 'id')::regclass)::text as last from ${quoteName(name)}`,
    [quoteName(name)],
  );
  const table = {
    name,
    columns: columns.map((column) => ({
      ...column,
      indexName: undefined,
      constraintName: undefined,
    })),
    rows: rows[0].count as number,
    lastId: rows[0].last as string | null,
  };
  if (!isExportedTable(table)) {
    throw new Error(`${name} has a column of a type that an import could not make. Use pg_dump.`);
  }
  return table;
}

/** Writes all of Sconce's tables, as they were at one moment. */
export async function exportData(
  driver: Driver,
  write: (text: string) => Promise<unknown>,
  progress: Progress,
): Promise<Exported> {
  const namesIn = ({ tables }: Catalog): string =>
    tables.map(({ name }) => quoteName(name)).join(', ');
  const names = namesIn(await underLock(driver, readCatalog, 'read only'));
  const hash = createHash('sha256');
  const writeLines = (values: unknown[]): Promise<unknown> => {
    const text = values.map((value) => `${JSON.stringify(value)}\n`).join('');
    hash.update(text);
    return write(text);
  };

  async function writeAll(session: Session): Promise<Exported> {
    await session.script(
      "set local timezone = 'UTC'; set local datestyle = 'ISO'; set local extra_float_digits = 1",
    );
    const catalog = await readCatalog(session);
    if (namesIn(catalog) !== names) {
      throw new Error('The schema changed just as the export began. Run it again.');
    }
    const tables: ExportedTable[] = [];
    for (const table of catalog.tables) {
      tables.push(await describe(session, table));
    }
    await writeLines([{ sconceExport: EXPORT_FORMAT, tables } satisfies Header]);
    const total = tables.reduce((sum, { rows }) => sum + rows, 0);
    let done = 0;
    for (const { name, columns } of tables) {
      const values = ['id', ...columns.map((column) => column.name)].map(
        (column) => `${quoteName(column)}::text`,
      );
      await writeLines([{ table: name }]);
      await session.query(
        `declare batches no scroll cursor for select to_json(array[${values.join(', ')}]) as texts from ${quoteName(name)} order by id`,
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
      .filter(([name, kind]) => kind === 'r' && !tables.some((table) => table.name === name))
      .map(([name]) => name);
    return { tables, leftOut };
  }

  // Locked before the snapshot is taken: to an older one, a table that was rewritten looks empty.
  const lock = names && `; lock table ${names} in access share mode`;
  return inTransaction(driver, `begin isolation level repeatable read, read only${lock}`, writeAll);
}
