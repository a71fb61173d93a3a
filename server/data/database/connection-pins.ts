import type Pg from 'pg';
import type { Driver, Layout } from './driver.js';
import { pinning } from './settings.js';

/** The commands that can change a setting for the rest of a session. */
const MAY_SET = /^(SET|RESET|DISCARD|DO|CALL)$/;

/** SQL that is true unless a pooler stands between, since that makes up the id that it announces. */
export function directness(client: Pg.ClientBase): string {
  return `pg_backend_pid() = ${Number((client as unknown as { processID: number }).processID)}`;
}

/** Keeps Sconce's settings on a connection that nobody else gets, which spares each transaction the work. */
export class ConnectionPins {
  /** Undefined until it has first been settled. */
  isDirect: boolean | undefined;
  #client: Pg.Client;
  /** What they were last set for, unless something may have undone them since. */
  #applied: { layout: Layout | undefined } | undefined;

  constructor(client: Pg.Client) {
    this.#client = client;
    // PostgreSQL reports a change to the main settings, even one that a function has made.
    client.connection.on('parameterStatus', () => (this.#applied = undefined));
  }

  areSettled(layout: Layout | undefined): boolean {
    return (
      this.isDirect === false || (this.#applied !== undefined && this.#applied.layout === layout)
    );
  }

  /** It must run outside any transaction, since a rollback would undo it. */
  async settle(driver: Driver): Promise<void> {
    const client = this.#client;
    this.isDirect ??= (await client.query(`select where ${directness(client)}`)).rowCount === 1;
    if (this.isDirect) {
      const { layout } = driver;
      await client.query(pinning(driver, 'session'));
      this.#applied = { layout };
    }
  }

  noteStatement(text: string, command: string): void {
    if (MAY_SET.test(command) || /set_config/i.test(text)) {
      this.#applied = undefined;
    }
  }
}
