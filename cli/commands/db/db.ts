import { createReadStream, existsSync, statSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { counted } from '../../../server/data/counted.js';
import type { Driver } from '../../../server/data/database/driver.js';
import { openDriver } from '../../../server/data/database/open-driver.js';
import { exportData } from '../../../server/data/schema/export-data.js';
import type {
  ExportedTable,
  Progress as RowProgress,
} from '../../../server/data/schema/export-format.js';
import { importData } from '../../../server/data/schema/import-data.js';
import { makePlan } from '../../../server/data/schema/make-plan.js';
import type { Plan } from '../../../server/data/schema/plan.js';
import { pushSchema, requireSafe } from '../../../server/data/schema/push.js';
import { underLock } from '../../../server/data/schema/schema-transaction.js';
import { encodingOf } from '../../project/read-text.js';
import {
  chooserInFile,
  databaseLine,
  warnOfOtherDatabase,
} from '../../settings/database-notices.js';
import { suggest } from '../../terminal/suggest.js';
import { type Progress, step, warn } from '../../terminal/terminal.js';
import { loadModels } from './load-models.js';

interface Request {
  readonly file: string;
  readonly drops: string[];
  readonly adopted: string[];
}

async function withDatabase(
  work: (driver: Driver) => Promise<void>,
  isNamed = true,
): Promise<void> {
  warnOfOtherDatabase();
  const driver = openDriver();
  if (isNamed) {
    console.error(databaseLine(driver.name));
  }
  try {
    await work(driver);
  } finally {
    await driver.close();
  }
}

function contents(tables: readonly ExportedTable[]): string {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  return `${counted(rows, 'row')} of ${counted(tables.length, 'table')}`;
}

function inRows(progress: Progress): RowProgress {
  return (done, total) => progress(`${done.toLocaleString('en')} of ${counted(total, 'row')}`);
}

function statementsOf({ statements, existing }: Plan): string[] {
  return [...statements, ...[...existing.values()].flatMap((table) => table.triggerStatements)];
}

async function plan({ drops, adopted }: Request): Promise<void> {
  const tables = await loadModels();
  // A script that has chosen the database itself may take all that is printed for SQL.
  const isNamed = process.stderr.isTTY === true || chooserInFile() !== undefined;
  await withDatabase(async (driver) => {
    const request = { tables, drops, adopted, namedSchema: driver.namedSchema };
    const made = await underLock(driver, (session) => makePlan(session, request), 'read only');
    const lines = statementsOf(requireSafe(made)).map((text) => `${text};`);
    console.log(lines.join('\n') || '-- The database matches the models.');
    [...made.notes, ...made.warnings].forEach(warn);
  }, isNamed);
}

async function push({ drops, adopted }: Request): Promise<void> {
  const tables = await loadModels();
  await withDatabase(async (driver) => {
    const { notes, warnings } = await step(
      'Changing the schema',
      () => pushSchema(driver, { tables, drops, adopted }),
      (made) => {
        const { length } = statementsOf(made);
        return length > 0
          ? `Ran ${counted(length, 'statement')} in ${driver.name}`
          : `Nothing to change in ${driver.name}`;
      },
    );
    [...notes, ...warnings].forEach(warn);
  });
}

async function exportTo({ file }: Request): Promise<void> {
  if (existsSync(file)) {
    throw new Error(`${file} is there already, and is not overwritten. Choose another name.`);
  }
  // Under another name until it is whole, and on the disk.
  const draft = `${file}.${process.pid}.draft`;
  const handle = await open(draft, 'wx', 0o600).catch((cause: NodeJS.ErrnoException) => {
    throw new Error(`${file} cannot be written: ${cause.code}.`, { cause });
  });
  try {
    await withDatabase(async (driver) => {
      const write = async (progress: Progress): ReturnType<typeof exportData> => {
        const exported = await exportData(
          driver,
          (text) => handle.writeFile(text),
          inRows(progress),
        );
        await handle.sync();
        await handle.close();
        await rename(draft, file);
        return exported;
      };
      const { leftOut } = await step(
        'Exporting',
        write,
        ({ tables }) => `Wrote ${contents(tables)} from ${driver.name} to ${file}`,
      );
      if (leftOut.length > 0) {
        warn(`Not made by Sconce, and so not in the file: ${leftOut.join(', ')}.`);
      }
    });
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}

/** An editor or a transfer may have added a byte-order mark, changed the line ends, or made it UTF-16. */
async function* linesOf(file: string): AsyncGenerator<string> {
  async function* texts(): AsyncGenerator<string> {
    let decoder: TextDecoder | undefined;
    for await (const bytes of createReadStream(file) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(encodingOf(bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  }
  // Not readline, which also ends a line at U+2028.
  let rest = '';
  for await (const text of texts()) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield* lines.map((line) => line.replace(/\r$/, ''));
  }
  yield rest;
}

async function importFrom({ file }: Request): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`There is no file ${file}.`);
  }
  await withDatabase(async (driver) => {
    await step(
      'Importing',
      (progress) => importData(driver, linesOf(file), inRows(progress)),
      (tables) => `Imported ${contents(tables)} into ${driver.name}`,
    );
  });
}

const ACTIONS = { plan, push, export: exportTo, import: importFrom };

export async function db(
  action: unknown,
  file: unknown,
  flags: { drop?: unknown; adopt?: unknown },
): Promise<void> {
  const names = Object.keys(ACTIONS);
  const name = String(action);
  if (!names.includes(name)) {
    throw new Error(
      `sconce db has no action "${name}".${suggest(name, names)} Choose from ${names.join(', ')}.`,
    );
  }
  const takesFile = name === 'export' || name === 'import';
  if (
    takesFile !== (file !== undefined) ||
    (takesFile && (flags.drop ?? flags.adopt) !== undefined)
  ) {
    throw new Error(
      `Usage: sconce db ${name} ${takesFile ? '<file>' : '[--drop table.column] [--adopt table]'}`,
    );
  }
  const [drops, adopted] = [flags.drop, flags.adopt].map((flag) => [flag ?? []].flat().map(String));
  await ACTIONS[name as keyof typeof ACTIONS]({ file: String(file), drops, adopted });
}
