import type { AliasedExpression, Expression, OperationNode, RawBuilder } from 'kysely';
import { builder, loadKysely } from './kysely.js';

/** SQL that runs when it is awaited, and gives its rows. It can also be a part of other SQL. */
export interface Sql<Row> extends Promise<Row[]>, Expression<Row> {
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
 * One SQL statement. Each hole is a parameter, unless it holds other SQL.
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
