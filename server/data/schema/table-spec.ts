export const DELETE_RULES = ['no action', 'cascade', 'set null'] as const;

/** A column as plain data: what a model asks for, what a database has, or what an export holds. */
export interface ColumnSpec {
  readonly name: string;
  /** As PostgreSQL's `format_type` writes it. */
  readonly type: string;
  readonly optional: boolean;
  readonly index?: 'plain' | 'unique';
  /** A value as text, or the time of the insert. */
  readonly default?: { text: string } | 'now';
  /** The only values that it may hold. */
  readonly oneOf?: readonly string[];
  readonly references?: { table: string; onDelete: (typeof DELETE_RULES)[number] };
  readonly renamedFrom?: string;
  /** What the rows that are there get, when the default is a function. */
  readonly fill?: () => string | null;
}

/** An index over two or more columns. An index of one column is a part of that column's spec. */
export interface IndexSpec {
  readonly columns: readonly string[];
  readonly isUnique: boolean;
}

/** Every table also has an `id`, which is not among its `columns`. */
export interface TableSpec {
  readonly name: string;
  /** The type of its `id`, unless that is a `bigint` that counts up. */
  readonly id?: 'uuid' | 'text';
  readonly columns: readonly ColumnSpec[];
  readonly indexes?: readonly IndexSpec[];
  /** Something else made the table, and migrates it. */
  readonly existing?: boolean;
  readonly renamedFrom?: string;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Right whatever `standard_conforming_strings` is. */
export function quoteText(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}
