import type { Plan } from './plan.js';
import { FORMAT } from './records.js';
import { quoteName, type TableSpec } from './table-spec.js';

/** Keeps an app whose search path has changed from starting on new, empty tables. */
export function checkPlace(
  plan: Plan,
  tables: readonly TableSpec[],
  namedSchema: string | undefined,
): void {
  const { searchPath, elsewhere, records } = plan.catalog;
  const [here] = searchPath;
  const away = elsewhere.filter(({ name }) =>
    tables.some(
      (table) => !plan.oldNames.has(table.name) && [table.name, table.renamedFrom].includes(name),
    ),
  );
  // A schema that has a whole set of its own, such as staging, may get a new model before this one.
  const isTwin = (schema: string): boolean =>
    elsewhere.some(
      (other) =>
        other.schema === schema &&
        tables.some(({ name }) => plan.oldNames.get(name) === other.name),
    );
  const strays = away.filter(({ schema }) => !isTwin(schema));
  if (strays.length === 0) {
    if (here === undefined && tables.length > 0) {
      plan.refusals.push(
        "The connection's search_path names no schema that exists and that this role may use.\n" +
          'Create the schema, or add `?schema=public` to DATABASE_URL.',
      );
    }
    return;
  }
  const [{ schema }] = strays;
  const names = strays.filter((one) => one.schema === schema).map(({ name }) => name);
  const made = `Sconce made ${names.join(', ')} in the schema ${schema}`;
  // Format 1 ignored `?schema=`, so there it does not show that a second set is wanted.
  if (namedSchema !== undefined && records.format === FORMAT) {
    plan.warnings.push(`${made}. The schema ${here} gets its own tables, which start empty.`);
    return;
  }
  const moves = names.map(
    (name) =>
      `alter table ${quoteName(schema)}.${quoteName(name)} set schema ${quoteName(here ?? 'public')}`,
  );
  plan.refusals.push(
    `${made}, but this connection uses ${here === undefined ? 'no schema' : `the schema ${here}`}` +
      (namedSchema === undefined
        ? '. Its search_path has changed, or a schema that comes earlier in it has been created.\n'
        : '. The Sconce that made them ignored `?schema=`.\n') +
      `To use those tables, put \`?schema=${encodeURIComponent(schema)}\` in DATABASE_URL.` +
      (here === undefined
        ? ''
        : ` To move them, run \`${moves.join('; ')}\`.\nFor a second set of tables, as for staging, ` +
          (records.format === FORMAT ? '' : `start this Sconce once on ${schema}, and then `) +
          `use \`?schema=${encodeURIComponent(here)}\`.`),
  );
}
