import { CallError } from '../../../core/async/call-error.js';
import type { StatementError } from '../database/driver.js';
import { execute } from '../database/transaction.js';
import { quoteName } from '../schema/table-spec.js';
import { Clauses } from './filter.js';
import { refusalOf } from './refusal.js';
import type { Fields, Table } from './table.js';

export interface Selection {
  /** A row must pass all. */
  readonly filters: readonly unknown[];
  readonly orderBy?: unknown;
  readonly limit?: number;
  readonly offset?: number;
  /** Keeps others from changing the rows until the transaction ends. */
  readonly isLocking?: boolean;
}

export async function selectRows(table: Table, selection: Selection): Promise<Fields[]> {
  const { filters, orderBy, limit = 'all', offset = 0, isLocking } = selection;
  const clauses = new Clauses(table);
  filters.forEach((filter) => clauses.where(filter));
  const text =
    `select ${table.selection} from ${quoteName(table.name)} where ${clauses.condition} ` +
    `order by ${clauses.order(orderBy)} limit ${limit} offset ${offset}${isLocking ? ' for no key update' : ''}`;
  return (await execute(text, clauses.parameters, { table: table.name, keys: clauses.keys })).rows;
}

/** Turns what a caller can put right into an error that the caller may see. */
async function write(text: string, parameters: unknown[]): Promise<Fields | undefined> {
  try {
    return (await execute(text, parameters)).rows[0];
  } catch (error) {
    if ((error as StatementError).code === '23503' && text.startsWith('delete')) {
      throw new CallError('conflict', 'Other rows refer to this one, so it cannot be deleted.');
    }
    throw refusalOf(error) ?? error;
  }
}

export async function insertRow(table: Table, fields: Fields): Promise<Fields> {
  const clauses = new Clauses(table);
  const names = Object.keys(fields).map(quoteName);
  const values = Object.entries(fields).map(([name, value]) => clauses.parameter(name, value));
  const row =
    names.length > 0 ? `(${names.join(', ')}) values (${values.join(', ')})` : 'default values';
  return (await write(
    `insert into ${quoteName(table.name)} ${row} returning ${table.selection}`,
    clauses.parameters,
  ))!;
}

export async function updateRow(
  table: Table,
  { id, ...fields }: Fields,
): Promise<Fields | undefined> {
  const clauses = new Clauses(table).where({ id });
  const changes = Object.entries(fields).map(
    ([name, value]) => `${quoteName(name)} = ${clauses.parameter(name, value)}`,
  );
  return changes.length === 0
    ? (await selectRows(table, { filters: [{ id }] }))[0]
    : write(
        `update ${quoteName(table.name)} set ${changes.join(', ')} where ${clauses.condition} returning ${table.selection}`,
        clauses.parameters,
      );
}

export async function deleteRow(table: Table, id: unknown): Promise<boolean> {
  return Boolean(
    await write(`delete from ${quoteName(table.name)} where id = $1 returning id`, [id]),
  );
}
