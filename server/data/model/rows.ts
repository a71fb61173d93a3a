import { randomUUID } from 'node:crypto';
import { currentDatabase } from '../database/current.js';
import type { StatementError } from '../database/driver.js';
import { withDatesAsText } from '../database/values.js';
import { quoteName } from '../schema/table-spec.js';
import { runStatement } from '../sql/run-statement.js';
import { hasUnfitDecimal, misfits } from './blame.js';
import { KINDS } from './column-kinds.js';
import { Clauses } from './filter.js';
import { refusalOf } from './refusal.js';
import { doubtFacts, readFacts } from './table-facts.js';
import { type Fields, invalidFields, type Table } from './table.js';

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
  const { rows } = await runStatement(text, clauses.parameters, clauses.read);
  return withDatesAsText(rows, () => table.columns.keys());
}

/** What a model's own options can cause. For a constraint of its own, an app catches PostgreSQL's code. */
const DECLARED_FAILURES = /^(23505|23503|23001|54000)$/;
/** A value that its column's type or domain cannot take, or that is missing. */
const UNFIT_VALUE = /^(22...|23502|23514|428C9)$/;

async function refuseRounding(table: Table, fields: Fields, isNew: boolean): Promise<void> {
  if (!Object.keys(fields).some((name) => table.columns.get(name)!.kind === KINDS.decimal)) {
    return;
  }
  await readFacts();
  if (hasUnfitDecimal(table, fields)) {
    // A migration may have widened the column since the facts were read.
    doubtFacts();
    await readFacts();
    if (hasUnfitDecimal(table, fields)) {
      throw invalidFields(misfits(table, fields, {}, isNew));
    }
  }
}

/** The columns that `explainOmitted` has logged. */
const explained = new WeakSet<object>();

/** The caller only hears "Required.", but the mistake may be the model's. */
function explainOmitted(table: Table, fields: Fields, problems: [string, string][]): void {
  for (const [name] of problems) {
    const column = table.columns.get(name)!;
    if (!Object.hasOwn(fields, name) && !explained.has(column)) {
      explained.add(column);
      const example = column.kind === KINDS.timestamp ? ", such as `default: 'now'`" : '';
      console.warn(
        `\`create\` got no value for ${table.name}.${name}, which is required and has no default in the table. ` +
          `Pass a value, or give the column a default in the model${example}.`,
      );
    }
  }
}

/** Turns what a caller can put right into an error that the caller may see. */
async function write(
  table: Table,
  text: string,
  { parameters }: Clauses,
  fields: Fields = {},
): Promise<Fields | undefined> {
  const isNew = text.startsWith('insert');
  if (table.isExisting) {
    await refuseRounding(table, fields, isNew);
  }
  try {
    const { rows } = await runStatement(text, parameters);
    return withDatesAsText(rows, () => table.columns.keys())[0];
  } catch (thrown) {
    const error = thrown as StatementError;
    const { code = '' } = error;
    if (!table.isExisting && !DECLARED_FAILURES.test(code)) {
      throw error;
    }
    const problems = UNFIT_VALUE.test(code) ? misfits(table, fields, error, isNew) : [];
    explainOmitted(table, fields, problems);
    throw problems.length > 0 ? invalidFields(problems) : (refusalOf(error) ?? error);
  }
}

async function withId(table: Table, fields: Fields): Promise<Fields> {
  const isOurTask =
    table.idKind !== KINDS.reference &&
    (await currentDatabase()).layout?.withoutIdDefault.has(table.name);
  return isOurTask ? { id: randomUUID(), ...fields } : fields;
}

export async function insertRow(table: Table, given: Fields): Promise<Fields> {
  const fields = table.isExisting ? await withId(table, given) : given;
  const clauses = new Clauses(table);
  const names = Object.keys(fields).map(quoteName);
  const values = Object.entries(fields).map(([name, value]) => clauses.parameter(name, value));
  const source =
    names.length > 0 ? `(${names.join(', ')}) values (${values.join(', ')})` : 'default values';
  const text = `insert into ${quoteName(table.name)} ${source} returning ${table.selection}`;
  const row = await write(table, text, clauses, fields);
  if (row === undefined || row.id === null) {
    throw new Error(
      `${table.name} gave no ${row ? 'id' : 'row'} for an insert. Give its id a default, and have its triggers return the new row.`,
    );
  }
  // A table that allows null has not insisted on what its model requires.
  const lacking = table
    .omittedFrom(fields)
    .filter((name) => table.columns.get(name)!.problem(null) && row[name] === null);
  if (lacking.length > 0) {
    const problems = lacking.map((name): [string, string] => [name, 'Required.']);
    explainOmitted(table, fields, problems);
    throw invalidFields(problems);
  }
  return row;
}

export async function updateRow(
  table: Table,
  { id, ...fields }: Fields,
): Promise<Fields | undefined> {
  const clauses = new Clauses(table).where({ id });
  const changes = Object.entries(fields).map(
    ([name, value]) => `${quoteName(name)} = ${clauses.parameter(name, value)}`,
  );
  const text = `update ${quoteName(table.name)} set ${changes.join(', ')} where ${clauses.condition} returning ${table.selection}`;
  return changes.length === 0
    ? (await selectRows(table, { filters: [{ id }] }))[0]
    : write(table, text, clauses, fields);
}

export async function deleteRow(table: Table, id: unknown): Promise<boolean> {
  const clauses = new Clauses(table).where({ id });
  const text = `delete from ${quoteName(table.name)} where ${clauses.condition} returning id`;
  return Boolean(await write(table, text, clauses));
}
