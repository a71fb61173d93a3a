/** Set by a `sconce` command that runs an app's code, which has a Sconce of its own. */
export interface DatabaseHost {
  /** `name` holds no password. */
  onOpen(name: string, close: () => Promise<void>): void;
  /** `sconce dev` lends its embedded database, and `sconce run` borrows it. */
  readonly sharing?: 'lend' | 'borrow';
  /** Whether the error of a failed call should lead to the line that made the call. */
  readonly tracesCalls?: boolean;
  /** Whether the app has a model for a table, although this process may not have imported it. */
  readonly hasModel?: (table: string) => boolean;
}

export const HOST = Symbol.for('sconce.database');

export function databaseHost(): DatabaseHost | undefined {
  return (globalThis as { [HOST]?: DatabaseHost })[HOST];
}
