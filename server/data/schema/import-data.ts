import { createHash } from 'node:crypto';
import type { Driver, Session, StatementError } from '../database/driver.js';
import { readCatalog } from './catalog.js';
import {
  EXPORT_FORMAT,
  type ExportedTable,
  type Header,
  isExportedTable,
  type Progress,
} from './export-format.js';
import { idTypeOf } from './plan-id.js';
import { applyTables, LOCK_TIME } from './push.js';
import { underLock } from './schema-transaction.js';
import { quoteName } from './table-spec.js';

/** Rows are sent when there are this many characters of them. */
const BATCH = 500_000;

function readHeader(value: unknown): Header {
  const header = value as Header | undefined;
  if (typeof header?.sconceExport !== 'number') {
    throw new Error('The file is not one that `sconce db export` wrote.');
  }
  if (header.sconceExport !== 1 && header.sconceExport !== EXPORT_FORMAT) {
    throw new Error(
      `The file has export format ${header.sconceExport}, and this Sconce knows only up to ${EXPORT_FORMAT}. Use a newer Sconce.`,
    );
  }
  if (!Array.isArray(header.tables) || !header.tables.every(isExportedTable)) {
    throw new Error('The file is damaged: its first line does not describe tables.');
  }
  return header;
}

/** Rows may refer to an `existing` table, which an export does not hold. */
async function requireTargets(session: Session, tables: readonly ExportedTable[]): Promise<void> {
  const targets = tables.flatMap(({ columns }) =>
    columns.flatMap((one) => one.references?.table ?? []),
  );
  for (const name of new Set(
    targets.filter((one) => !tables.some((table) => table.name === one)),
  )) {
    if (
      (await session.query('select where to_regclass($1) is null', [quoteName(name)])).count > 0
    ) {
      throw new Error(
        `The file's rows refer to ${name}, which is neither in the file nor in the database. Make and fill that table first.`,
      );
    }
  }
}

async function prepareTables(
  session: Session,
  tables: readonly ExportedTable[],
  namedSchema: string | undefined,
): Promise<void> {
  const present = (await readCatalog(session)).tables.filter(({ name }) =>
    tables.some((table) => table.name === name),
  );
  async function check(): Promise<void> {
    for (const { name, hidesRows } of present) {
      if (hidesRows) {
        throw new Error(
          `Row security applies to this role on ${name}, so Sconce cannot tell whether it is empty. Import as a role that bypasses row security.`,
        );
      }
      if ((await session.query(`select 1 from ${quoteName(name)} limit 1`)).count > 0) {
        throw new Error(`The table ${name} has rows already. An import needs its tables empty.`);
      }
    }
  }
  await requireTargets(session, tables);
  const also = { locked: present.map(({ name }) => name), check };
  await applyTables(session, { tables, namedSchema }, { timeLimit: LOCK_TIME, also });
  await session.query('set constraints all deferred');
}

function insert(session: Session, table: ExportedTable, lines: string[]): Promise<unknown> {
  const columns = [{ name: 'id', type: idTypeOf(table) }, ...table.columns];
  return session.query(
    `insert into ${quoteName(table.name)} (${columns.map(({ name }) => quoteName(name)).join(', ')}) ` +
      `select ${columns.map(({ type }, at) => `(texts ->> ${at})::${type}`).join(', ')} from jsonb_array_elements($1) texts`,
    [`[${lines.join(',')}]`],
  );
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

async function readAll(
  session: Session,
  namedSchema: string | undefined,
  lines: AsyncIterable<string>,
  progress: Progress,
): Promise<readonly ExportedTable[]> {
  const hash = createHash('sha256');
  let tables: readonly ExportedTable[] | undefined;
  let table: ExportedTable | undefined;
  let batch: string[] = [];
  let [size, done, number, isWhole] = [0, 0, 0, false];

  async function flush(): Promise<void> {
    if (batch.length > 0) {
      await insert(session, table!, batch);
      progress(
        (done += batch.length),
        tables!.reduce((sum, { rows }) => sum + rows, 0),
      );
    }
    [batch, size] = [[], 0];
  }

  for await (const line of lines) {
    number++;
    if (line === '') {
      continue;
    }
    const value = parseLine(line) as { table?: string; sha256?: string } | undefined;
    const named = tables?.find(({ name }) => name === value?.table);
    if (tables === undefined) {
      tables = readHeader(value).tables;
      await prepareTables(session, tables, namedSchema);
    } else if (isWhole) {
      throw new Error(`The file is damaged: line ${number} comes after its end.`);
    } else if (Array.isArray(value) && table && value.length === table.columns.length + 1) {
      batch.push(line);
      if ((size += line.length) > BATCH) {
        await flush();
      }
    } else if (named !== undefined) {
      await flush();
      table = named;
    } else if (value?.sha256 === hash.copy().digest('hex')) {
      await flush();
      isWhole = true;
    } else {
      throw new Error(
        `The file is damaged: ${value?.sha256 ? 'its checksum is not that of its lines' : `line ${number} cannot be read`}.`,
      );
    }
    hash.update(`${line}\n`);
  }
  if (!isWhole) {
    throw new Error(`The file is ${tables ? 'cut short: its last line is missing' : 'empty'}.`);
  }
  await session.query('set constraints all immediate');
  for (const { name, lastId } of tables!.filter(({ id }) => id === undefined)) {
    await session.query(
      `select setval(pg_get_serial_sequence($1, 'id'), greatest($2::bigint, max(id))) from ${quoteName(name)} ` +
        'having greatest($2::bigint, max(id)) > 0',
      [quoteName(name), lastId],
    );
  }
  return tables!;
}

/** Makes the tables of an export, and fills them: all of them, or none. */
export function importData(
  driver: Driver,
  lines: AsyncIterable<string>,
  progress: Progress,
): Promise<readonly ExportedTable[]> {
  return underLock(driver, (session) =>
    readAll(session, driver.namedSchema, lines, progress).catch((cause: StatementError) => {
      const message = cause.message.replace(/\s*Nothing was changed\.$/, '');
      throw new Error(`${message}\nNothing was imported.`, { cause });
    }),
  );
}
