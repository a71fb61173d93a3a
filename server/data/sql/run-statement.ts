import type { Result, StatementError } from '../database/driver.js';
import { execute } from '../database/transaction.js';
import { violatedColumns } from '../model/blame.js';
import { failedStatements } from '../model/refusal.js';
import { tables } from '../model/registry.js';
import { doubtFacts, factsOf, readFacts } from '../model/table-facts.js';
import { quoteName, quoteText } from '../schema/table-spec.js';
import type { Read } from '../watches/changes.js';

const WRITE = /^\s*(with\b[^]*[()]\s*)?(insert|update|delete|merge)\s/i;
/** The columns that an insert names, if it has a list of them, or gives no values. */
const INSERT =
  /\binsert\s+into\s+(?:"[^"]*"|[^\s("])+(?:\s+as\s+\S+)?\s*(?:\(((?:"[^"]*"|[^")])*)\)|default\s+values|select\s+from)/i;
/** A list that has `id`, or that is a query in parentheses. */
const MAY_GIVE_ID = /(^|,)\s*"?id"?\s*(,|$)|^\s*(select|with|values|table)\b/i;

function isSequenceBehind(error: StatementError, text: string): boolean {
  const insert = error.code === '23505' ? INSERT.exec(text) : null;
  return (
    insert !== null &&
    !MAY_GIVE_ID.test(insert[1] ?? '') &&
    violatedColumns(error).join() === 'id' &&
    (tables.get(error.table!)?.idKind.type ?? 'bigint') === 'bigint'
  );
}

function sequenceAdvice({ schema, table }: StatementError): string {
  // With its schema, since it will be run under another search path.
  const name = [schema!, table!].map(quoteName).join('.');
  return (
    `The next id of ${table} is taken: its sequence is behind, as it is after rows were loaded with their ids. ` +
    `Run \`select setval(pg_get_serial_sequence(${quoteText(name)}, 'id'), max(id)) from ${name}\`.`
  );
}

/** Runs a statement of an app or a model. If it fails, `refusalOf` has all that it needs to know. */
export async function runStatement(
  text: string,
  parameters: readonly unknown[],
  read?: () => Read,
): Promise<Result> {
  // Not awaited yet, so that statements keep their order.
  const facts = WRITE.test(text) ? readFacts() : undefined;
  try {
    return await execute(text, parameters, read);
  } catch (thrown) {
    const error = thrown as StatementError;
    await facts;
    const { table = '', constraint } = error;
    if (constraint && factsOf(table)?.keys.every(({ name }) => name !== constraint)) {
      doubtFacts();
    }
    const isBehind = isSequenceBehind(error, text);
    if (isBehind) {
      error.message = `${sequenceAdvice(error)} ${error.message}`;
    }
    failedStatements.set(error, {
      text,
      hasParameters: parameters.length > 0,
      isSequenceBehind: isBehind,
    });
    throw error;
  }
}
