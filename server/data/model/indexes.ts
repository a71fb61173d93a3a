import type { IndexSpec } from '../schema/table-spec.js';

/** PostgreSQL's limit. */
const MAX_INDEXED_COLUMNS = 32;

function checkLists(what: string, lists: unknown, names: readonly string[]): string[][] {
  if (!Array.isArray(lists) || ![...lists].every(Array.isArray)) {
    throw new TypeError(
      `${what} must be a list of lists of columns. Write [['a', 'b']] for both together, or [['a'], ['b']] for each alone.`,
    );
  }
  for (const list of lists as unknown[][]) {
    if (list.length === 0 || list.length > MAX_INDEXED_COLUMNS) {
      throw new TypeError(
        `${what} has a list of ${list.length} columns. An index has 1 to ${MAX_INDEXED_COLUMNS}.`,
      );
    }
    for (const [at, name] of list.entries()) {
      if (!names.includes(name as string)) {
        throw new TypeError(
          `${what} names "${String(name)}", which is not a column. The columns are ${names.join(', ')}.`,
        );
      }
      if (list.indexOf(name) < at) {
        throw new TypeError(`${what} names "${name}" twice in one list. Leave one out.`);
      }
    }
  }
  return lists;
}

/** The indexes that a model's options ask for, each once. A unique index also serves as a plain one. */
export function declaredIndexes(
  table: string,
  { unique = [], index = [] }: { unique?: unknown; index?: unknown },
  names: readonly string[],
): IndexSpec[] {
  const indexes = new Map<string, IndexSpec>();
  for (const [option, lists] of Object.entries({ index, unique })) {
    for (const columns of checkLists(`The option ${option} of ${table}`, lists, names)) {
      indexes.set(JSON.stringify(columns), {
        columns: [...columns],
        isUnique: option === 'unique',
      });
    }
  }
  return [...indexes.values()];
}
