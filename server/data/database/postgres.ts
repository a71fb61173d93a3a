import type Pg from 'pg';
import { loadPeer } from '../../peers/require-peer.js';
import { ConnectionPins, directness } from './connection-pins.js';
import { CHANNEL, type Driver, type Listener } from './driver.js';
import {
  connectionFailure,
  type Failure,
  isWriteToStandby,
  statementFailure,
} from './postgres-failures.js';
import type { Address } from './postgres-url.js';
import { remediesFor, type ServerSession, type Shown } from './settings.js';
import { toSentValues } from './statement-limits.js';
import { parseRows } from './values.js';

const LISTEN_TIME = 10_000;
const ignore = (): void => {};

/** pg reads in the socket's listener, where a value too long for a string would end the process. */
function guardReading({ connection: { stream } }: Pg.Client): void {
  for (const read of stream.listeners('data') as ((chunk: Buffer) => void)[]) {
    stream.off('data', read).on('data', (chunk: Buffer) => {
      try {
        read(chunk);
      } catch (error) {
        stream.destroy(error as Error);
      }
    });
  }
}

function nameOf(
  { mayShowPassword, variable }: Address,
  { host, port, database }: Pg.Client,
): string {
  return `PostgreSQL at ${mayShowPassword ? `the URL in ${variable}` : `${host}:${port}/${database}`}`;
}

export function openPostgres(address: Address, listenAddress: Address, poolSize: number): Driver {
  const pg = loadPeer<typeof Pg>('pg', 'DATABASE_URL');
  const name = nameOf(address, new pg.Client(address.config));
  let encoding = 'UTF8';

  function noteStatus({ parameterName, parameterValue }: Record<string, string>): void {
    if (parameterName === 'server_encoding' && parameterValue !== encoding) {
      encoding = parameterValue;
      console.warn(
        `${name} has the encoding ${encoding}, so it cannot store or compare every text correctly. ` +
          "Move the data to a database that was created with `encoding 'UTF8'`.",
      );
    }
  }

  /** The first error of each broken connection. It is dealt with at the next statement. */
  const losses = new WeakMap<Pg.ClientBase, Failure>();
  class Client extends pg.Client {
    readonly pins = new ConnectionPins(this);

    constructor(config?: Pg.ClientConfig) {
      super(config);
      this.connection.on('parameterStatus', noteStatus);
      this.on('error', (error) => losses.has(this) || losses.set(this, error));
    }
  }
  // With `pipeline`, a read goes out right behind its BEGIN.
  const pool = new pg.Pool({
    ...address.config,
    Client,
    max: poolSize,
    allowExitOnIdle: true,
    pipeline: true,
  });
  pool.on('error', ignore).on('connect', guardReading);

  async function connect(): Promise<ServerSession> {
    const client = await pool.connect().catch((error: Failure) => {
      throw connectionFailure(name, address.variable, error);
    });
    const { pins } = client as unknown as Client;
    const shown: Shown = {};
    let isOnStandby = false;

    function rethrow(error: Failure): never {
      const loss = losses.get(client);
      const cause = error.severity === undefined ? (loss ?? error) : error;
      isOnStandby ||= isWriteToStandby(cause, shown);
      throw statementFailure(name, cause, { shown, encoding, isLost: loss !== undefined });
    }

    /** At once, since the failure of the next statement may come right behind. */
    function noteShown(results: Pg.QueryResult | Pg.QueryResult[]): Shown {
      const rows = [results].flat().flatMap((one) => (one.command === 'SHOW' ? one.rows : []));
      Object.assign(shown, ...rows);
      return Object.assign({}, ...rows);
    }

    if (!pins.areSettled(driver.layout)) {
      await pins.settle(driver).catch((error: Failure) => {
        client.release(true);
        rethrow(error);
      });
    }

    return {
      isPinned: pins.isDirect,
      async query(text, parameters = []) {
        const values = toSentValues(text, parameters);
        // The extended protocol takes one statement, as PGlite does.
        const query = { text, values, rowMode: 'array' as const, queryMode: 'extended' };
        const { fields, rows, rowCount, command } = await client.query(query).catch(rethrow);
        pins.noteStatement(text, command);
        return { rows: parseRows(fields, rows), count: rowCount ?? 0, command };
      },
      async script(text) {
        // A read follows its BEGIN within this tick, and one packet for both is faster.
        const { stream } = client.connection;
        stream.cork();
        process.nextTick(() => stream.uncork());
        const remedies = remediesFor(await client.query(text).then(noteShown, rethrow));
        if (remedies) {
          await client.query(remedies).catch(rethrow);
        }
      },
      isDirect: pins.isDirect!,
      // A new connection may find the new primary.
      release: () => client.release(isOnStandby),
      destroy() {
        client.connection.stream.destroy();
        client.release(true);
      },
    };
  }

  async function listen({ onMessage, onLost }: Listener): Promise<() => void> {
    const client = new pg.Client({
      ...listenAddress.config,
      application_name: 'sconce listener',
      query_timeout: LISTEN_TIME,
    });
    const stop = (): void => {
      client.removeAllListeners().on('error', ignore);
      client.connection.stream.destroy();
    };
    client.on('error', ignore).on('notification', ({ payload }) => onMessage(payload ?? ''));
    try {
      await client.connect();
      // To be idle is its job. A pooler's connection goes to others too, and so is left as it is.
      await client.query(
        `listen ${CHANNEL}; select set_config('idle_session_timeout', '0', false) where ${directness(client)}`,
      );
    } catch (error) {
      stop();
      throw connectionFailure(
        nameOf(listenAddress, client),
        listenAddress.variable,
        error as Failure,
      );
    }
    client.once('error', (error) => {
      stop();
      onLost(error);
    });
    (client as unknown as { unref(): void }).unref();
    return stop;
  }

  const driver: Driver = {
    name,
    namedSchema: address.schema,
    connect,
    listen,
    close: () => pool.end(),
  };
  return driver;
}
