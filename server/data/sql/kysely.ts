import type * as KyselyModule from 'kysely';
import type { CompiledQuery, DatabaseConnection, Driver, Kysely, QueryResult } from 'kysely';
import { loadPeer } from '../../peers/require-peer.js';
import { withDatesAsText } from '../database/values.js';
import type { Columns, KyselyTable, Model } from '../model/model-types.js';
import { makeCompiler } from './compiler.js';
import { dateColumns } from './date-columns.js';
import { knownRead } from './known-read.js';
import { runStatement } from './run-statement.js';

type AnyTables = Record<string, Record<string, unknown>>;

let kysely: typeof KyselyModule | undefined;
let instance: Kysely<AnyTables> | undefined;

export function loadKysely(): typeof KyselyModule {
  return (kysely ??= loadPeer<typeof KyselyModule>('kysely', 'sql, select() or database()'));
}

const ENDS_TRANSACTION = /^\s*(begin|start|commit|end|abort|rollback(?!\s+to\b))\b/i;

function refuseTransaction(): never {
  throw new Error(
    'Each query and mutation is one transaction already. For one in a script, call a mutation.',
  );
}

const connection: DatabaseConnection = {
  async executeQuery<Row>({ sql, parameters, query }: CompiledQuery): Promise<QueryResult<Row>> {
    if (ENDS_TRANSACTION.test(sql)) {
      refuseTransaction();
    }
    const read = knownRead(query);
    const { rows, count, command } = await runStatement(sql, parameters, read && (() => read));
    return {
      rows: withDatesAsText(rows, () => dateColumns(query)) as Row[],
      // An update of no columns is sent as a select.
      numAffectedRows:
        command === 'SELECT' && query.kind !== 'UpdateQueryNode' ? undefined : BigInt(count),
    };
  },
  streamQuery() {
    throw new Error('A statement cannot be streamed. Read it in pages, with where and limit.');
  },
};

const nothing = async (): Promise<void> => {};

/** It holds no connection: each statement finds the transaction of the code that runs it. */
const driver: Driver = {
  init: nothing,
  acquireConnection: async () => connection,
  beginTransaction: async () => refuseTransaction(),
  commitTransaction: nothing,
  rollbackTransaction: nothing,
  releaseConnection: nothing,
  destroy: nothing,
};

export function builder(): Kysely<AnyTables> {
  const { Kysely, PostgresAdapter, PostgresIntrospector } = loadKysely();
  return (instance ??= new Kysely({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: makeCompiler(loadKysely()),
      createIntrospector: (database) => new PostgresIntrospector(database),
    },
  }));
}

type EntryOf<One> =
  One extends Model<infer Name, infer Of extends Columns, infer Id, infer IsExisting>
    ? [Name, KyselyTable<Of, Id, IsExisting>]
    : never;
/** The tables of some models, in the form in which Kysely describes a database. */
type TablesOf<Models> = { [Entry in EntryOf<Models> as Entry[0]]: Entry[1] };

/**
 * Gives you a typed Kysely query builder, for joins, aggregates and changes to many rows. It works
 * only on the server.
 *
 * Its statements use the transaction of the query or mutation that runs them, so you cannot start a
 * transaction with it. Pass a value for a `json` column as `JSON.stringify(value)`.
 *
 * @param _models - The models whose tables the statement uses. They only provide the types.
 * @returns A Kysely instance that knows the tables of those models.
 * @see docs/sql.md#joining-tables
 *
 * @example
 * database(Message, Room).selectFrom('messages').innerJoin('rooms', 'rooms.id', 'messages.room');
 */
export function database<Models extends { select(): unknown }[]>(
  ..._models: Models
): Kysely<TablesOf<Models[number]>> {
  return builder() as never;
}
