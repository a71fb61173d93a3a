import { type ExistingColumn, fits, kindFor } from './existing-columns.js';
import { idTypeOf } from './plan-id.js';
import type { Plan } from './plan.js';
import { type ColumnSpec, quoteName, type TableSpec } from './table-spec.js';

export interface Relation {
  /** A view has no constraints to compare with a model. */
  readonly isTable: boolean;
  /** The columns of each unique index. */
  readonly uniqueKeys: readonly (readonly string[])[];
}

type Columns = ReadonlyMap<string, ExistingColumn>;

/** A start must not read all of a large table. */
const SAMPLED_ROWS = 100_000;

const isUniqueBy = ({ uniqueKeys }: Relation, columns: readonly string[]): boolean =>
  uniqueKeys.some((key) => key.every((name) => columns.includes(name)));

function checkId(plan: Plan, table: TableSpec, relation: Relation, id?: ExistingColumn): void {
  const path = `${table.name}.id`;
  if (id === undefined) {
    plan.refusals.push(
      `${table.name} has no column id, which every model needs.\n` +
        'Put the model over a view that gives the key that name, or use the table through `sql`.',
    );
  } else if (!fits({ type: idTypeOf(table) }, id)) {
    const kind = kindFor(id);
    plan.refusals.push(
      `${path} is ${id.type} in the database, but ${table.id ?? 'an integer'} in the model.\n` +
        (kind === 'uuid' || kind === 'text'
          ? `Put \`id: '${kind}'\` in the model's options.`
          : kind === 'integer'
            ? "Remove `id` from the model's options."
            : 'An id must be an integer, a uuid or text.'),
    );
  } else if (relation.isTable && !isUniqueBy(relation, ['id'])) {
    // A partitioned table cannot have such a key, unless it is partitioned by its id.
    const isPartOfKey = relation.uniqueKeys.some((key) => key.includes('id'));
    (isPartOfKey && id.hasDefault ? plan.warnings : plan.refusals).push(
      `${path} has no primary key or unique index of its own, so \`save\` and \`delete\` could change several rows.\n` +
        'Add one in a migration.',
    );
  }
}

async function checkNulls(plan: Plan, table: string, name: string): Promise<void> {
  const { count } = await plan.session.query(
    `select from (select ${quoteName(name)} as value from ${quoteName(table)} limit ${SAMPLED_ROWS}) sample where value is null limit 1`,
  );
  const advice = 'Add `optional: true` to the column.';
  if (count > 0) {
    plan.refusals.push(
      `${table}.${name} is required in the model, but some rows have null.\n${advice}`,
    );
  } else {
    plan.warnings.push(
      `${table}.${name} is required in the model, but the table allows null. ${advice}`,
    );
  }
}

function checkChoices(
  plan: Plan,
  path: string,
  wanted: readonly string[],
  found: ExistingColumn,
): void {
  const lacking = wanted.filter((value) => !found.labels.includes(value));
  const more = found.labels.filter((value) => !wanted.includes(value));
  if (lacking.length > 0) {
    plan.refusals.push(
      `${path} is the enum ${found.type}, which does not have ${lacking.join(', ')}.\nIts values are ${found.labels.join(', ')}.`,
    );
  } else if (more.length > 0) {
    plan.warnings.push(`${path} can also hold ${more.join(', ')}. Add that to its \`oneOf\`.`);
  }
}

function checkReference(
  plan: Plan,
  path: string,
  { references }: ColumnSpec,
  found: ExistingColumn,
): void {
  const { table, onDelete } = references!;
  if (found.references === null) {
    plan.warnings.push(
      `${path} refers to ${table} in the model, but has no foreign key, so nothing checks it. Add one in a migration.`,
    );
  } else if (found.references.table !== table) {
    plan.warnings.push(
      `${path} refers to ${table} in the model, but to ${found.references.table} in the database.`,
    );
  } else if (found.references.onDelete !== onDelete) {
    plan.warnings.push(
      `Deleting a row of ${table} does "${found.references.onDelete}" to ${path}, although the model says "${onDelete}". Make \`onDelete\` agree with the foreign key.`,
    );
  }
}

/** Whether the column is there, with a type that gives the model's values. */
function checkType(plan: Plan, path: string, wanted: ColumnSpec, columns: Columns): boolean {
  const found = columns.get(wanted.name);
  if (found === undefined) {
    plan.refusals.push(
      `${path} is in the model, but not in the table. Sconce does not add a column to an \`existing\` table.\n` +
        `Add it in a migration, or correct its name. The table has ${[...columns.keys()].slice(0, 50).join(', ')}.`,
    );
    return false;
  }
  if (!fits(wanted, found)) {
    const kind = kindFor(found);
    plan.refusals.push(
      `${path} is ${found.type} in the database, which does not fit the model's ${wanted.type}.\n` +
        (kind
          ? `Declare it as \`column.${kind}()\`.`
          : 'Leave it out of the model, and use it through `sql`.'),
    );
    return false;
  }
  return true;
}

/** Refuses what would give wrong values, and warns of each promise of the model that the table does not keep. */
export async function checkFit(
  plan: Plan,
  table: TableSpec,
  relation: Relation,
  columns: Columns,
): Promise<void> {
  checkId(plan, table, relation, columns.get('id'));
  for (const wanted of table.columns) {
    const path = `${table.name}.${wanted.name}`;
    if (!checkType(plan, path, wanted, columns)) {
      continue;
    }
    const found = columns.get(wanted.name)!;
    // Reading a view may take any time.
    if (!wanted.optional && !found.isRequired && relation.isTable) {
      await checkNulls(plan, table.name, wanted.name);
    }
    if (wanted.oneOf && found.base === 'enum') {
      checkChoices(plan, path, wanted.oneOf, found);
    }
    if (wanted.references && relation.isTable) {
      checkReference(plan, path, wanted, found);
    }
  }
  if (!relation.isTable) {
    return;
  }
  const keys = [
    ...table.columns.filter(({ index }) => index === 'unique').map(({ name }) => [name]),
    ...(table.indexes ?? []).filter(({ isUnique }) => isUnique).map((index) => index.columns),
  ];
  for (const key of keys.filter((one) => !isUniqueBy(relation, one))) {
    plan.warnings.push(
      `${table.name} is unique by ${key.join(' and ')} in the model, but has no such index, so values can repeat. Add one in a migration.`,
    );
  }
  const isFilled = ({ name }: ExistingColumn): boolean =>
    name === 'id' ? table.id !== undefined : table.columns.some((one) => one.name === name);
  const unfilled = [...columns.values()].filter(
    (column) => column.isRequired && !column.hasDefault && !isFilled(column),
  );
  if (unfilled.length > 0) {
    plan.warnings.push(
      `\`create\` cannot work on ${table.name}, since it gives no value to ${unfilled.map(({ name }) => name).join(', ')}, ` +
        'which the table requires. To create rows, add that to the model, or give it a default in a migration.',
    );
  }
}
