import type { AliasedExpression, Expression, OperationNode, RawBuilder } from 'kysely';
import { builder, loadKysely } from './kysely.js';

/**
 * An SQL statement or fragment, as the `sql` tag returns it. It runs each time that you await it,
 * and resolves to its rows. You can also use it inside other `sql`, or as an expression in a Kysely
 * query builder.
 *
 * @see docs/sql.md#combining-sql-fragments
 */
export interface Sql<Row> extends Promise<Row[]>, Expression<Row> {
  /**
   * Names the expression, so that a query builder can select it as a column.
   *
   * @param alias - The name of the column in the result.
   * @returns An expression to pass to the builder's `select`.
   */
  as<Alias extends string>(alias: Alias): AliasedExpression<Row, Alias>;
}

class Statement<Row> implements Sql<Row> {
  readonly [Symbol.toStringTag] = 'Sql';
  /** Kysely knows an expression by this. */
  readonly expressionType: Row | undefined = undefined;
  #raw: RawBuilder<Row>;

  constructor(raw: RawBuilder<Row>) {
    this.#raw = raw;
  }

  /** Each `await` runs it, as a call of a function would. */
  then: Promise<Row[]>['then'] = (onRows, onError) =>
    this.#raw
      .execute(builder())
      .then(({ rows }) => rows)
      .then(onRows, onError);

  catch: Promise<Row[]>['catch'] = (onError) => this.then(undefined, onError);

  finally: Promise<Row[]>['finally'] = (onEnd) => this.then().finally(onEnd);

  as<Alias extends string>(alias: Alias): AliasedExpression<Row, Alias> {
    return this.#raw.as(alias);
  }

  toOperationNode(): OperationNode {
    return this.#raw.toOperationNode();
  }
}

/**
 * Writes one raw SQL statement, as a template tag. It works only on the server.
 *
 * Each `${…}` expression is sent as a parameter, so a value cannot cause SQL injection. An
 * expression that is itself `sql` becomes part of the statement. The statement uses the transaction
 * of the query or mutation that runs it.
 *
 * @param strings - The text of the statement.
 * @param values - The parameters, and any nested `sql` fragments.
 * @returns A statement that runs each time that you await it, and resolves to its rows.
 * @throws A `TypeError` if you call `sql` as a function instead of using it as a tag.
 * @see docs/sql.md#writing-raw-sql
 *
 * @example
 * const [{ count }] = await sql<{ count: number }>`select count(*) from messages where room = ${room}`;
 */
export function sql<Row = Record<string, unknown>>(
  strings: TemplateStringsArray,
  ...values: unknown[]
): Sql<Row> {
  if (!Array.isArray(strings?.raw)) {
    throw new TypeError('sql is a tag, not a function: sql`select … where id = ${id}`.');
  }
  return new Statement(loadKysely().sql<Row>(strings, ...values));
}
