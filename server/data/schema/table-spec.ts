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
  readonly references?: { table: string; onDelete: (typeof DELETE_RULES)[number] };
  readonly renamedFrom?: string;
  /** What the rows that are there get, when the default is a function. */
  readonly fill?: () => string | null;
}

/** Every table also has an `id`, which is not listed. */
export interface TableSpec {
  readonly name: string;
  readonly columns: readonly ColumnSpec[];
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
