import { counted } from '../counted.js';
import type { FoundColumn, FoundTable } from './catalog.js';
import { ColumnChange } from './column-change.js';
import type { Plan } from './plan.js';
import { quoteName, type TableSpec } from './table-spec.js';

function countValues(plan: Plan, table: string, { name }: FoundColumn): Promise<number> {
  return plan.count(plan.oldNames.get(table)!, `${quoteName(name)} is not null`);
}

/** The statement after which new rows leave a column without a model empty. */
function keepEmpty(table: string, column: string): string {
  const name = quoteName(column);
  return `alter table ${quoteName(table)} alter column ${name} drop not null, alter column ${name} drop default`;
}

async function planLeftover(plan: Plan, table: string, column: FoundColumn): Promise<void> {
  const path = `${table}.${column.name}`;
  if (plan.drops.delete(path)) {
    plan.changes.push(`alter table ${quoteName(table)} drop column ${quoteName(column.name)}`);
    return;
  }
  const values = await countValues(plan, table, column);
  if (values > 0) {
    plan.refusals.push(
      `${path} is in the database but not in the model, and holds ${counted(values, 'value')}.\n` +
        `To keep them, add \`renamedFrom: '${column.name}'\` to the new column. To drop them, run \`sconce db push --drop ${path}\`.`,
    );
    return;
  }
  plan.notes.push(
    `${path} is empty and not in the model. To drop it, run \`sconce db push --drop ${path}\`.`,
  );
  const isUnknown = !plan.found(plan.oldNames.get(table))!.isRecorded;
  if (!column.optional || column.default !== undefined || (isUnknown && column.hasDefault)) {
    plan.changes.push(keepEmpty(table, column.name));
  }
}

/** Gives the change of each column in the model. */
export async function planColumns(
  plan: Plan,
  table: TableSpec,
  found: FoundTable | undefined,
): Promise<Map<string, ColumnChange>> {
  const changes = new Map<string, ColumnChange>();
  const unclaimed = new Map(found?.columns.map((column) => [column.name, column]));
  const claim = (name: string | undefined): FoundColumn | undefined => {
    const column = unclaimed.get(name!);
    unclaimed.delete(name!);
    return column;
  };
  const sameNames = table.columns.map(({ name }) => claim(name));
  const hasValues = async (column: FoundColumn): Promise<boolean> =>
    (await countValues(plan, table.name, column)) > 0;

  for (const [at, wanted] of table.columns.entries()) {
    let column = sameNames[at];
    const former = unclaimed.get(wanted.renamedFrom!);
    if (column && former && !(await hasValues(column)) && (await hasValues(former))) {
      // An empty column has the new name, as after an import of older data. It steps aside.
      plan.requireAllRows(found!.name, `${table.name}.${wanted.name} is renamed`);
      const spare = `${column.name.slice(0, 50)}_empty`;
      plan.changes.push(
        `alter table ${quoteName(table.name)} rename column ${quoteName(column.name)} to ${quoteName(spare)}`,
        keepEmpty(table.name, spare),
      );
      column = undefined;
    }
    const change = new ColumnChange(plan, table.name, wanted, column ?? claim(wanted.renamedFrom));
    changes.set(wanted.name, change);
    await change.make();
  }
  for (const column of unclaimed.values()) {
    await planLeftover(plan, table.name, column);
  }
  return changes;
}
