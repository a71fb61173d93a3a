import { isDeepStrictEqual } from 'node:util';
import { currentDatabase } from '../database/current.js';
import type { Layout } from '../database/driver.js';
import { modelsVersion, tables as models } from '../model/registry.js';
import { IS_ANNOUNCED, OUR_TRIGGERS } from '../schema/triggers.js';
import type { Read } from './changes.js';
import { sharedRun } from './shared-run.js';

/** How long a check may take before its connection is taken for dead, in ms. */
const CHECK_TIME = 3000;

/** For these, the keys of a filter and of a trigger agree. With `citext`, for one, they do not. */
const EXACT_TYPES =
  'text,varchar,int2,int4,int8,bool,uuid,date,bytea,numeric,float4,float8,timestamp,timestamptz,json,jsonb';

// A catalog row's xmin changes with the row, so even a trigger that was off for a moment shows.
const STATES = `
select distinct on (relname) relname as name, class.oid, ${IS_ANNOUNCED} as "isAnnounced",
  row_security_active(class.oid) as "hasPolicies",
  layout.loose as "looseColumns",
  concat(class.xmin, layout.version, array(select xmin ${OUR_TRIGGERS} order by oid),
    array(select xmin from pg_policy where polrelid = class.oid order by oid)) as version
from pg_class class join pg_namespace space on space.oid = relnamespace, lateral (
  select array_agg(attname) filter (
      where typtype <> 'e' and coalesce(nullif(typbasetype, 0), atttypid) <> all('{${EXACT_TYPES}}'::regtype[])
        or attcollation in (select oid from pg_collation where not collisdeterministic)
    ) as loose,
    string_agg(concat(attribute.xmin, case when typcategory = 'E' then array(
      select xmin from pg_enum where enumtypid in (atttypid, typbasetype) order by oid
    ) end), ' ' order by attnum) as version
  from pg_attribute attribute join pg_type on pg_type.oid = atttypid where attrelid = class.oid and attnum > 0
) layout
where relname = any($1) and nspname = any($2) order by relname, array_position($2, nspname)`;

interface TableState {
  readonly name: string;
  /** Undefined while there is no such table. */
  readonly oid?: number;
  readonly isAnnounced: boolean;
  readonly hasPolicies?: boolean;
  /** The columns in which two different texts can be equal. */
  readonly looseColumns?: readonly string[] | null;
  readonly version?: string;
}

interface Client {
  /** The tables that watches read now. */
  watched(): Iterable<string>;
  onChange(table: string): void;
  onError(error: Error): void;
}

/** Notices what no trigger announces: a table that was replaced, or whose columns, triggers or policies changed. */
export class TableStates {
  /** Resolves, once it has compared the tables with its last look, to whether it could. */
  readonly check = sharedRun(() => this.#check());
  #client: Client;
  #states = new Map<string, TableState>();
  #layout: Layout | undefined;
  #firstLook: { modelsVersion: number; done: Promise<unknown>; isDone: boolean } | undefined;

  constructor(client: Client) {
    this.#client = client;
  }

  get isCovered(): boolean {
    return this.#firstLook?.modelsVersion === modelsVersion && this.#firstLook.isDone;
  }

  /** Resolves once it has tried to look at each model's table. A change after that will show. */
  cover(): Promise<unknown> {
    if (this.#firstLook?.modelsVersion !== modelsVersion) {
      const look = { modelsVersion, done: this.check(), isDone: false };
      this.#firstLook = look;
      void look.done.then(() => (look.isDone = true));
    }
    return this.#firstLook.done;
  }

  /** The database has closed, and the next may be another. */
  forget(): void {
    this.#states = new Map();
    this.#firstLook = undefined;
  }

  isPolled(table: string): boolean {
    return this.#states.get(table)?.isAnnounced === false;
  }

  /** Whether reading it may read other rows and tables too. */
  hasPolicies(table: string): boolean {
    return this.#states.get(table)?.hasPolicies === true;
  }

  /** The read without its keys, if a row could match them without having them. */
  widened(read: Read): Read {
    const { table } = read;
    const isLoose = this.#states
      .get(table)
      ?.looseColumns?.some((name) => models.get(table)?.columns.has(name));
    return isLoose ? { table, keys: [] } : read;
  }

  async #check(): Promise<boolean> {
    if (this.#firstLook === undefined) {
      // Nothing has been read, so nothing can be out of date.
      return true;
    }
    const states = this.#states;
    const unseen = [...models.keys()].filter((name) => !states.has(name));
    const names = [...new Set([...unseen, ...this.#client.watched()])];
    if (names.length === 0) {
      return true;
    }
    const found = await this.#read(names).catch(() => undefined);
    if (found === undefined || states !== this.#states) {
      return false;
    }
    for (const name of names) {
      const state = found.find((one) => one.name === name);
      if (state !== undefined || models.has(name)) {
        this.#compare(states.get(name), state ?? { name, isAnnounced: false });
      }
    }
    return true;
  }

  async #read(names: string[]): Promise<TableState[] | undefined> {
    const driver = await currentDatabase();
    this.#layout = driver.layout;
    const session = await driver.connect();
    let timer: NodeJS.Timeout | undefined;
    const result = await Promise.race([
      session.query(STATES, [names, driver.layout!.searchPath]).catch(() => undefined),
      new Promise<undefined>(
        (resolve) => (timer = setTimeout(() => resolve(undefined), CHECK_TIME)),
      ),
    ]);
    clearTimeout(timer);
    session[result ? 'release' : 'destroy']();
    return result?.rows as TableState[] | undefined;
  }

  #compare(before: TableState | undefined, now: TableState): void {
    const { name } = now;
    this.#states.set(name, now);
    if (isDeepStrictEqual(before, now)) {
      return;
    }
    const wasAnnounced =
      before?.isAnnounced ?? (models.has(name) && !this.#layout?.polled.has(name));
    if (wasAnnounced && !now.isAnnounced) {
      const fault = now.oid ? "has lost Sconce's triggers, or they are off" : 'is missing';
      this.#client.onError(
        new Error(
          `The table ${name} ${fault}, so its watches poll every two seconds. If a restore is under way, ` +
            'they are live again when it ends. If not, run `sconce db push`, or restart the app.',
        ),
      );
    } else if (wasAnnounced && before && before.oid !== now.oid) {
      this.#client.onError(
        new Error(`The table ${name} has been replaced, as a restore does. Its watches run again.`),
      );
    }
    this.#client.onChange(name);
  }
}
