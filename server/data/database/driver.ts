export interface Result {
  readonly rows: Record<string, unknown>[];
  /** How many rows it wrote or read. */
  readonly count: number;
  readonly command: string;
}

/** One connection. Its statements run in the order in which they were sent. */
export interface Session {
  /** Whether it has Sconce's settings already. */
  readonly isPinned?: boolean;
  query(text: string, parameters?: readonly unknown[]): Promise<Result>;
  /** Several statements, without parameters or results. */
  script(text: string): Promise<void>;
  /** Gives it back, outside any transaction. */
  release(): void;
  /** Gives it back in whatever state. What it has not committed is undone. */
  destroy(): void;
}

export interface Listener {
  onMessage(payload: string): void;
  /** Called once, when messages may have been missed. No more come after it. */
  onLost(cause: unknown): void;
}

/** The channel on which triggers announce changes. */
export const CHANNEL = 'sconce';

/** How long a mutation's receipt is kept. A page gives up after five minutes. */
export const RECEIPT_LIFE = '1 hour';

/** What was found out about the models' tables when the database was opened. */
export interface Layout {
  /** The schemas in which names are looked up. Sconce makes its tables in the first. */
  readonly searchPath: readonly string[];
  /** The `existing` tables whose `id` has no default. */
  readonly withoutIdDefault: ReadonlySet<string>;
  /** The `existing` tables that could not get triggers, which has been reported. */
  readonly polled: ReadonlySet<string>;
  /** Sconce's own tables whose ids come from a sequence. */
  readonly counted: ReadonlySet<string>;
}

/** PostgreSQL or PGlite. Neither keeps an idle process alive. */
export interface Driver {
  /** For messages. It holds no password. */
  readonly name: string;
  /** The schema that the URL names with `?schema=`. */
  readonly namedSchema?: string;
  /** Undefined until the schema has been brought up to date. */
  layout?: Layout;
  connect(): Promise<Session>;
  /** Resolves, once it listens, to the function that stops it. */
  listen(listener: Listener): Promise<() => void>;
  close(): Promise<void>;
}

/** A failure that has nothing to do with the call, which is worth another try. */
export class Unavailable extends Error {}

/** The code of each statement that follows a failed one in its transaction. */
export const IN_FAILED_TRANSACTION = '25P02';

/** What PostgreSQL says of a statement that it refused. */
export interface StatementError extends Error {
  code?: string;
  detail?: string;
  schema?: string;
  table?: string;
  column?: string;
  constraint?: string;
  /** Where in the statement's own text the fault is. */
  position?: string;
  /** The function of PostgreSQL that raised it. A pooler gives none. */
  routine?: string;
}
