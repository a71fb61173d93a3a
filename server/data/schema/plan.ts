import type { Session } from '../database/driver.js';
import type { Catalog, FoundTable } from './catalog.js';
import type { ExistingTable } from './existing-table.js';
import { quoteName } from './table-spec.js';

/** What it takes to bring a database in line with some tables. Making it changes nothing. */
export class Plan {
  /** In order: Sconce's records, then what stands in the way, and references last, when all tables are there. */
  readonly preparations: string[] = [];
  readonly removals: string[] = [];
  readonly changes: string[] = [];
  readonly links: string[] = [];
  /** Why it must not be applied. */
  readonly refusals: string[] = [];
  /** What is left in the database without a model. */
  readonly notes: string[] = [];
  /** What looks like a model that was renamed without `renamedFrom`. */
  readonly doubts: string[] = [];
  /** What will not work as the models say, or is not safe. */
  readonly warnings: string[] = [];
  /** The tables that are there and that it changes. */
  readonly altered = new Set<string>();
  /** The tables that are there and that it adds references to. */
  readonly referred = new Set<string>();
  /** The statements for each table whose change involves no other table. */
  readonly separable = new Map<string, string[]>();
  /** The models over tables that something else migrates. */
  readonly existing = new Map<string, ExistingTable>();
  /** The models whose `id` gets another type. */
  readonly retyped = new Set<string>();
  readonly session: Session;
  readonly catalog: Catalog;
  /** `table` or `table.column`, each until it is found. */
  readonly drops: Set<string>;
  /** A table's name in the database, by its name in the models. */
  readonly oldNames = new Map<string, string>();
  #names: Set<string>;

  constructor(session: Session, catalog: Catalog, drops: readonly string[]) {
    this.session = session;
    this.catalog = catalog;
    this.drops = new Set(drops);
    const columns = catalog.tables.flatMap((table) => table.columns);
    this.#names = new Set([
      ...catalog.relations.keys(),
      ...columns.flatMap((one) => [one.constraintName ?? [], one.checkName ?? []].flat()),
    ]);
  }

  get statements(): string[] {
    return [...this.preparations, ...this.removals, ...this.changes, ...this.links];
  }

  /** The table of Sconce's that has this name now. */
  found(name: string | undefined): FoundTable | undefined {
    return this.catalog.tables.find((table) => table.name === name);
  }

  /** Counts in a table as it is now. `condition` and `tally` are SQL, in which a row is `stored`. */
  async count(table: string, condition = 'true', tally = 'count(*)'): Promise<number> {
    const text = `select ${tally} as count from ${quoteName(table)} stored where ${condition}`;
    return (await this.session.query(text)).rows[0].count as number;
  }

  /** Whether every value of a column would come back from the type `to` as it is now. */
  async isConvertible(table: string, column: string, from: string, to: string): Promise<boolean> {
    const name = quoteName(column);
    await this.session.query('savepoint conversion');
    const isSafe = await this.count(
      table,
      `${name}::text::${to}::text::${from}::text <> ${name}::text`,
    ).then(
      (changed) => changed === 0,
      () => false,
    );
    await this.session.query('rollback to savepoint conversion');
    return isSafe;
  }

  /** For a change whose safety only Sconce checks. PostgreSQL would apply it to hidden rows too. */
  requireAllRows(table: string | undefined, change: string): void {
    if (this.found(table)?.hidesRows) {
      this.refusals.push(
        `${change}, but row security hides rows of ${table} from this role, so Sconce cannot check that no value is lost.\n` +
          'Run `sconce db push` as a role that bypasses row security.',
      );
    }
  }

  /** For an index or a constraint. The prefix marks it as ours. */
  freeName(...words: string[]): string {
    const stem = `sconce_${words.join('_')}`.replace(/\W/g, '_').slice(0, 58);
    let name = stem;
    for (let number = 2; this.#names.has(name); number++) {
      name = `${stem}_${number}`;
    }
    this.#names.add(name);
    return quoteName(name);
  }
}
