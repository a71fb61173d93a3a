import type Pg from 'pg';
import { loadPeer } from '../../peers/require-peer.js';
import {
  CHANNEL,
  type Driver,
  type Listener,
  type Session,
  type StatementError,
  Unavailable,
} from './driver.js';
import { parseRows, toText } from './values.js';

/** Lost connections, shutdowns, too many connections, deadlocks and serialization failures. */
const PASSING = /^(08|57P0|53300|40001|40P01)/;
const CONNECT_TIME = 10_000;
const ignore = (): void => {};

export function openPostgres(url: string, listenUrl: string, poolSize: number): Driver {
  const pg = loadPeer<typeof Pg>('pg', 'DATABASE_URL');
  const options = (connectionString: string): Pg.ClientConfig => ({
    connectionString,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_TIME,
    types: { getTypeParser: () => (text: string) => text },
  });
  const { host, port, database } = new pg.Client(options(url));
  const name = `PostgreSQL at ${host}:${port}/${database}`;
  // With `pipeline`, a read goes out right behind its BEGIN.
  const pool = new pg.Pool({
    ...options(url),
    max: poolSize,
    allowExitOnIdle: true,
    pipeline: true,
  });
  // A broken connection also fails its next statement, which is where it is dealt with.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));

  function unavailable(cause: StatementError): never {
    throw new Unavailable(`${name} is not available: ${cause.message || cause.code}`, { cause });
  }

  function rethrow(error: StatementError): never {
    if (error instanceof pg.DatabaseError && !PASSING.test(error.code ?? '')) {
      throw error;
    }
    unavailable(error);
  }

  async function connect(): Promise<Session> {
    const client = await pool.connect().catch(unavailable);
    return {
      async query(text, parameters = []) {
        const values = parameters.map(toText);
        // The extended protocol takes one statement, as PGlite does.
        const query = { text, values, rowMode: 'array' as const, queryMode: 'extended' };
        const { fields, rows, rowCount, command } = await client.query(query).catch(rethrow);
        return { rows: parseRows(fields, rows), count: rowCount ?? 0, command };
      },
      script: (text) => client.query(text).then(ignore, rethrow),
      release: () => client.release(),
      destroy() {
        client.connection.stream.destroy();
        client.release(true);
      },
    };
  }

  async function listen({ onMessage, onLost }: Listener): Promise<() => void> {
    const client = new pg.Client({
      ...options(listenUrl),
      application_name: 'sconce listener',
      query_timeout: CONNECT_TIME,
    });
    const stop = (): void => {
      client.removeAllListeners().on('error', ignore);
      client.connection.stream.destroy();
    };
    client.on('error', ignore).on('notification', ({ payload }) => onMessage(payload ?? ''));
    try {
      await client.connect();
      await client.query(`listen ${CHANNEL}`);
    } catch (error) {
      stop();
      unavailable(error as Error);
    }
    client.once('error', (error) => {
      stop();
      onLost(error);
    });
    (client as unknown as { unref(): void }).unref();
    return stop;
  }

  const namedSchema = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]).get('schema') || undefined;
  return { name, namedSchema, connect, listen, close: () => pool.end() };
}
